package dev.weir.examples.portfolio;

import io.lettuce.core.RedisURI;
import io.lettuce.core.SslOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;

/** Where Redis is, under Spring Boot's names. Boot's own binding would refuse a URL for Sentinel or for a socket. */
@ConfigurationProperties("spring.data.redis")
record RedisSettings(
        @Nullable String url,
        @DefaultValue("127.0.0.1") String host,
        @DefaultValue("6379") int port,
        int database,
        @Nullable String username,
        @DefaultValue("") String password,
        @Nullable String clientName,
        @DefaultValue Ssl ssl,
        @Nullable Sentinel sentinel,
        @Nullable Cluster cluster) {

    record Ssl(@Nullable Boolean enabled, @Nullable String bundle) {
        boolean isOn() {
            return enabled == null ? bundle != null : enabled;
        }
    }

    record Sentinel(
            @DefaultValue("") String master,
            @DefaultValue List<String> nodes,
            @Nullable String username,
            @DefaultValue("") String password) {}

    record Cluster(List<String> nodes) {}

    RedisURI uri() {
        if (cluster != null) {
            throw invalid("cluster.nodes", cluster.nodes(), "The example needs one Redis server, or Sentinel.");
        }
        RedisURI uri = address();
        if (url == null) {
            uri.setDatabase(database);
        }
        if (url == null || !url.contains("@")) {
            logIn(uri, username, password);
        }
        if (clientName != null) {
            uri.setClientName(clientName);
        }
        if (sentinel != null) {
            uri.getSentinels().forEach(node -> logIn(node, sentinel.username(), sentinel.password()));
        }
        if (ssl.isOn()) {
            uri.setSsl(true);
            uri.getSentinels().forEach(node -> node.setSsl(true));
        }
        return uri;
    }

    SslOptions sslOptions(SslBundles bundles) {
        SslOptions.Builder options = SslOptions.builder();
        if (ssl.bundle() != null) {
            SslBundle bundle = bundles.getBundle(ssl.bundle());
            options.keyManager(bundle.getManagers().getKeyManagerFactory());
            options.trustManager(bundle.getManagers().getTrustManagerFactory());
            String[] ciphers = bundle.getOptions().getCiphers();
            String[] protocols = bundle.getOptions().getEnabledProtocols();
            if (ciphers != null) {
                options.cipherSuites(ciphers);
            }
            if (protocols != null) {
                options.protocols(protocols);
            }
        }
        return options.build();
    }

    private RedisURI address() {
        if (url != null) {
            return parse("url", url, "SPRING_DATA_REDIS_URL must look like redis://127.0.0.1:6379.");
        }
        if (sentinel != null) {
            return parse(
                    "sentinel",
                    "redis-sentinel://" + String.join(",", sentinel.nodes()) + "#" + sentinel.master(),
                    "Sentinel needs the name of a master, and nodes such as 127.0.0.1:26379.");
        }
        return RedisURI.create(host, port);
    }

    private static RedisURI parse(String setting, String url, String rule) {
        try {
            return RedisURI.create(url);
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw invalid(setting, url.replaceFirst(".*@", "***@"), rule);
        }
    }

    private static void logIn(RedisURI server, @Nullable String username, String password) {
        if (username != null) {
            server.setAuthentication(username, password);
        } else if (!password.isEmpty()) {
            server.setAuthentication(password);
        }
    }

    private static RuntimeException invalid(String setting, Object value, String rule) {
        return new InvalidConfigurationPropertyValueException("spring.data.redis." + setting, value, rule);
    }
}
