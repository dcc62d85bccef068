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

    private final int wantedPort;
    private volatile int port;

    /** Tunes the server that listens on that port, where 0 stands for any. */
    JettyTuning(int wantedPort) {
        this.wantedPort = wantedPort;
    }

    /** The port of the server that was tuned; 0 if none listens. */
    int port() {
        return port;
    }

    @Override
    public Connector createConnector(Server server) {
        Connector connector = server.getConnectors()[0];
        if (connector instanceof NetworkConnector network
                && (wantedPort == 0 || network.getLocalPort() == wantedPort)) {
            server.setErrorHandler(JettyTuning::refuse);
            server.addManaged(new NetworkConnectionLimit(MAX_CONNECTIONS, connector));
            port = network.getLocalPort();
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
