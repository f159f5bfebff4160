/** A thread-safe signal graph, bridged both ways to Reactive Streams. Start at {@link dev.weir.SignalGraph}. */
@SuppressWarnings("requires-transitive-automatic") // reactive-streams has a fixed module name, but no descriptor.
module dev.weir {
    requires transitive org.reactivestreams;
    requires static transitive org.jspecify;

    exports dev.weir;
    exports dev.weir.streams;
}
