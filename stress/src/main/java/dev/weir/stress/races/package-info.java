/**
 * jcstress tests of the bridge. Each races two calls on a new graph, millions of times. An outcome that is not listed
 * as acceptable fails the run.
 *
 * <p>An arbiter looks at what subscribers and effects have recorded before it calls the graph, because any call could
 * pick up stranded work and so hide a lost wake-up.
 */
package dev.weir.stress.races;
