/** Signals from and to RxJava's {@code Flowable}, {@code Observable}, {@code Single} and {@code Maybe}. */
@NullMarked
package dev.weir.rxjava;

import org.jspecify.annotations.NullMarked;
