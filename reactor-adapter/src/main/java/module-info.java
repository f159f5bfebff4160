/** Weir for Reactor. Start at {@link dev.weir.reactor.ReactorSignals}. */
@SuppressWarnings("requires-transitive-automatic") // reactor-core has a fixed module name, but no descriptor.
module dev.weir.reactor {
    requires transitive dev.weir;
    requires transitive reactor.core;

    // There is no "provides" for the integration: that would stop the module resolving where BlockHound is absent.
    requires static reactor.blockhound;

    exports dev.weir.reactor;
}
