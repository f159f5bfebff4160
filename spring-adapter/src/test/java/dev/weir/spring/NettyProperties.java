package dev.weir.spring;

import java.time.Duration;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.util.ClassUtils;

/** Boot's settings for Reactor Netty, whose class Boot 4 has moved. */
final class NettyProperties {

    private NettyProperties() {}

    static Class<?> type() {
        String moved = "org.springframework.boot.reactor.netty.autoconfigure.ReactorNettyProperties";
        String before = "org.springframework.boot.autoconfigure.reactor.netty.ReactorNettyProperties";
        return ClassUtils.resolveClassName(ClassUtils.isPresent(moved, null) ? moved : before, null);
    }

    static Duration quietPeriod(Object properties) {
        return (Duration) new BeanWrapperImpl(properties).getPropertyValue("shutdownQuietPeriod");
    }
}
