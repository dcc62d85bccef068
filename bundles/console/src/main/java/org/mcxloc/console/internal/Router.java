package org.mcxloc.console.internal;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.mcxloc.console.internal.api.Api;
import org.mcxloc.console.internal.http.Exchange;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.console.internal.http.Routes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one servlet: finds the route, and turns each failure into a problem document. */
final class Router extends HttpServlet {
    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);

    /** Answers a request that needs no token. */
    interface Handler {
        void serve(Exchange exchange) throws IOException;
    }

    private final transient Routes<Handler> open = new Routes<>();
    private final transient Api api;

    Router(Api api) {
        this.api = api;
    }

    void get(String path, Handler handler) {
        open.add("GET", path, handler);
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Exchange exchange = new Exchange(request, response);
        try {
            if ((exchange.path() + "/").startsWith("/api/")) {
                api.serve(exchange);
            } else {
                open.find(exchange).serve(exchange);
            }
        } catch (Problem problem) {
            exchange.fail(problem);
        } catch (IOException e) {
            LOG.debug("A client went away", e);
            exchange.abort();
        } catch (RuntimeException e) {
            LOG.error("The console failed to answer", e);
            exchange.fail(new Problem(500, "The server's log names the cause."));
        }
    }
}
