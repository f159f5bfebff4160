package dev.weir.spring;

import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import java.io.IOException;
import org.apache.catalina.connector.Response;
import org.apache.coyote.ActionCode;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;

/** Two things for which the Servlet API has no call. On any other container than Tomcat they are left undone. */
final class TomcatConnections {

    private TomcatConnections() {}

    /** Has the connection closed, or the HTTP/2 stream reset, with the body unfinished. Only during a dispatch. */
    static void breakOff(ServletResponse response) {
        Object tomcat = unwrap(response);
        if (tomcat != null) {
            ((Response) tomcat)
                    .getCoyoteResponse()
                    .action(ActionCode.CLOSE_NOW, new IOException("The stream was broken off"));
        }
    }

    /**
     * Waits the moment that Tomcat's thread needs to leave the connection after a callback. If a write failed before
     * then, Tomcat would drop the request without ending it, and a graceful shutdown would wait for it in vain.
     */
    static void awaitEndOfCallback(ServletResponse response) {
        Object tomcat = unwrap(response);
        if (tomcat != null) {
            // With no dispatch waiting, this only takes the connection's lock and gives it back.
            ((Response) tomcat).getCoyoteResponse().action(ActionCode.DISPATCH_EXECUTE, null);
        }
    }

    /** Null on another container, and once the request is over. */
    private static @Nullable Object unwrap(ServletResponse response) {
        ServletResponse inner = response;
        while (inner instanceof ServletResponseWrapper wrapper) {
            inner = wrapper.getResponse();
        }
        // By name, since Tomcat may be absent. The facade has no getter for this protected field.
        return inner.getClass().getName().equals("org.apache.catalina.connector.ResponseFacade")
                ? new DirectFieldAccessor(inner).getPropertyValue("response")
                : null;
    }
}
