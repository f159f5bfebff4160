package dev.weir.spring;

import java.util.Locale;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;

/** Keeps Security, RSocket and GraphQL out of the applications that do not name them in {@code test.starters}. */
final class OptInStarters implements AutoConfigurationImportFilter, EnvironmentAware {

    private String wanted = "";

    @Override
    public void setEnvironment(Environment environment) {
        wanted = environment.getProperty("test.starters", "");
    }

    @Override
    public boolean[] match(String[] classes, AutoConfigurationMetadata metadata) {
        boolean[] kept = new boolean[classes.length];
        for (int i = 0; i < classes.length; i++) {
            String name = String.valueOf(classes[i]).toLowerCase(Locale.ROOT);
            kept[i] = Stream.of("security", "rsocket", "graphql")
                    .filter(name::contains)
                    .allMatch(wanted::contains);
        }
        return kept;
    }
}
