package org.mcxloc.console.internal.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.http.Exchange;
import org.mcxloc.procedures.operator.Monitor;

/** The registry behind {@code /metrics} and the map's status panel. It counts from when the console was turned on. */
public final class Metrics {
    private static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Monitor monitor = new MeterMonitor(registry);
    private final TransportMeters transport = new TransportMeters();

    /** A registry that holds the server's and the JVM's gauges. */
    public Metrics(Backend backend) {
        gauge(
                "mcxloc.ready",
                "1 while the server can serve",
                () -> backend.troubles().isEmpty() ? 1 : 0);
        gauge(
                "mcxloc.pending",
                "Messages and targets in work",
                () -> backend.operations
                        .find()
                        .map(operations -> operations.status().pending())
                        .orElse(0));
        gauge(
                "mcxloc.refused.edits",
                "Edits in etc/ that stand refused",
                () -> backend.home
                        .find()
                        .map(home -> home.refusedEdits().size())
                        .orElse(0));
        transport.bindTo(registry);
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
    }

    /** What the server tells of its work. */
    public Monitor monitor() {
        return monitor;
    }

    /** Adds a value that is read at each scrape. */
    public void gauge(String name, String help, IntSupplier value) {
        Gauge.builder(name, value::getAsInt).description(help).register(registry);
    }

    /** Answers a scrape. */
    public void serve(Exchange exchange) throws IOException {
        exchange.send(200, TYPE, registry.scrape().getBytes(UTF_8));
    }

    /** How many requests were answered, by kind. */
    public Map<String, Long> received() {
        return totals(MeterMonitor.RECEIVED, "kind");
    }

    /** How many requests were refused, by status. */
    public Map<String, Long> refused() {
        Map<String, Long> byStatus = totals(MeterMonitor.RECEIVED, "status");
        byStatus.keySet().removeIf(status -> Integer.parseInt(status) < 400);
        return byStatus;
    }

    /** How many responses carried a warning, by code. */
    public Map<String, Long> warnings() {
        return totals(MeterMonitor.WARNINGS, "code");
    }

    /** How much work was shed, by kind. */
    public Map<String, Long> shed() {
        Map<String, Long> shed = totals(MeterMonitor.SHED, "what");
        shed.put("transport", transport.shed());
        return shed;
    }

    /** Lets the meters go. */
    public void close() {
        registry.close();
    }

    private Map<String, Long> totals(String name, String tag) {
        Map<String, Long> totals = new TreeMap<>();
        for (Counter counter : registry.find(name).counters()) {
            totals.merge(Objects.requireNonNull(counter.getId().getTag(tag)), (long) counter.count(), Long::sum);
        }
        return totals;
    }
}
