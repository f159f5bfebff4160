/** Weir for RxJava 3. Start at {@link dev.weir.rxjava.RxSignals}. */
module dev.weir.rxjava {
    requires transitive dev.weir;
    requires transitive io.reactivex.rxjava3;

    exports dev.weir.rxjava;
}
