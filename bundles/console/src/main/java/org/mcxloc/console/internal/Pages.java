package org.mcxloc.console.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.http.Exchange;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.settings.HttpSettings;

/** The map's files and the OpenAPI document. They hold no data, so they need no token. */
final class Pages {
    private static final String SCRIPT = "text/javascript;charset=utf-8";
    private static final String STYLE = "text/css;charset=utf-8";
    private static final List<String> MODULES = List.of(
            "main", "api", "areas", "detail", "dom", "fleet", "format", "grid", "list", "live", "map", "markers",
            "status", "track");

    /** The scheme and authority of a tile URL, in the characters that a Content Security Policy may hold. */
    private static final Pattern ORIGIN = Pattern.compile("^https?://(\\*\\.)?[\\w.-]+(:\\d+)?(?=/)");

    private Pages() {}

    static void addTo(Router router, Backend backend) {
        router.get("/", exchange -> {
            exchange.header("Content-Security-Policy", policy(backend));
            send(exchange, "/index.html", "text/html;charset=utf-8");
        });
        add(router, "/openapi.json", Json.TYPE);
        add(router, "/icon.svg", "image/svg+xml");
        add(router, "/console.css", STYLE);
        add(router, "/leaflet/leaflet.css", STYLE);
        add(router, "/leaflet/leaflet.js", SCRIPT);
        MODULES.forEach(module -> add(router, "/js/" + module + ".js", SCRIPT));
    }

    private static void add(Router router, String path, String type) {
        router.get(path, exchange -> send(exchange, path, type));
    }

    private static void send(Exchange exchange, String path, String type) throws IOException {
        try (InputStream file = Objects.requireNonNull(Pages.class.getResourceAsStream("/web" + path), path)) {
            exchange.send(200, type, file.readAllBytes());
        }
    }

    private static String policy(Backend backend) {
        String tiles = backend.home
                .find()
                .flatMap(home -> home.settings().http())
                .flatMap(HttpSettings::tileUrl)
                .map(url -> ORIGIN.matcher(url.replaceFirst("//[^/]*\\{s}[^./]*", "//*")))
                .filter(Matcher::find)
                // Leaflet cancels a tile by pointing it at a data URL.
                .map(origin -> " data: " + origin.group())
                .orElse("");
        return Exchange.NOTHING_ALLOWED + "; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'"
                + tiles;
    }
}
