package dev.weir.spring;

/**
 * Where the browser client is. Each stack maps it by itself, whatever the application does with its static files. It is
 * served with no date, since every build gives the jar's files the same one, and a browser would keep an old client.
 */
final class BrowserClient {

    static final String PATH = "/weir/client.js";
    static final String ROOT = "classpath:/META-INF/resources/";

    private BrowserClient() {}
}
