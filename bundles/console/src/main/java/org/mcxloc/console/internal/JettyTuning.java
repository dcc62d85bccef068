package org.mcxloc.console.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.felix.http.jetty.ConnectorFactory;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.NetworkConnector;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.mcxloc.console.internal.http.Problem;

/**
 * Sets what Felix HTTP has no property for: a bound on connections, and problem documents for the requests that Jetty
 * refuses itself. A connector factory is its one hook that is given the server; this one hands back the existing connector.
 */
final class JettyTuning implements ConnectorFactory {
    private static final int MAX_CONNECTIONS = 512;

    private final int port;
    private volatile boolean applied;

    JettyTuning(int port) {
        this.port = port;
    }

    /** Whether a server was found that listens on the port. */
    boolean applied() {
        return applied;
    }

    @Override
    public Connector createConnector(Server server) {
        Connector connector = server.getConnectors()[0];
        if (connector instanceof NetworkConnector network && network.getLocalPort() == port) {
            server.setErrorHandler(JettyTuning::refuse);
            server.addManaged(new NetworkConnectionLimit(MAX_CONNECTIONS, connector));
            applied = true;
        }
        return connector;
    }

    private static boolean refuse(Request request, Response response, Callback done) throws IOException {
        Problem problem = new Problem(response.getStatus(), "The HTTP server cannot take this request.");
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, Problem.TYPE);
        response.getHeaders().put(HttpHeader.CACHE_CONTROL, "no-store");
        response.write(true, ByteBuffer.wrap(problem.document()), done);
        return true;
    }
}
