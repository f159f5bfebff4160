/** Long runs under load: {@link dev.weir.stress.soak.Soak} and {@link dev.weir.stress.soak.VirtualThreads}. */
package dev.weir.stress.soak;
