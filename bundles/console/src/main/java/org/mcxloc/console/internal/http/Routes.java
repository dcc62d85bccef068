package org.mcxloc.console.internal.http;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Handlers by path and method. */
public final class Routes<H> {
    private final Map<String, Map<String, H>> byPath = new HashMap<>();

    /** Adds a route. */
    public void add(String method, String path, H handler) {
        byPath.computeIfAbsent(path, unused -> new TreeMap<>()).put(method, handler);
    }

    /** The request's handler; HEAD has the one for GET. Otherwise it throws 404 or 405. */
    public H find(Exchange exchange) {
        Map<String, H> byMethod = byPath.get(exchange.path());
        if (byMethod == null) {
            throw new Problem(404, "There is no such route. /openapi.json lists them.");
        }
        H handler = byMethod.get(exchange.method().equals("HEAD") ? "GET" : exchange.method());
        if (handler == null) {
            String allowed = String.join(", ", byMethod.keySet()).replace("GET", "GET, HEAD");
            throw new Problem(405, "This route takes " + allowed + ".", Map.of("Allow", allowed));
        }
        return handler;
    }

    /** Every route, by "METHOD path". */
    public Map<String, H> all() {
        Map<String, H> all = new TreeMap<>();
        byPath.forEach(
                (path, byMethod) -> byMethod.forEach((method, handler) -> all.put(method + " " + path, handler)));
        return all;
    }
}
