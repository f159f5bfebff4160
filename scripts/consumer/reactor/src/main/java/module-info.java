module consumer {
    requires dev.weir.reactor;
}
