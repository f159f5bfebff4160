module consumer {
    requires dev.weir.rxjava;
}
