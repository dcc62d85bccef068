package org.mcxloc.console.internal.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.Map;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** What the embedded container's SIP transport counts before a message reaches any bundle. Other containers count none. */
final class TransportMeters {
    private final MBeanServer beans = ManagementFactory.getPlatformMBeanServer();

    void bindTo(MeterRegistry registry) {
        FunctionCounter.builder("mcxloc.transport.shed", this, TransportMeters::shed)
                .description("Requests that the SIP transport refused under load")
                .register(registry);
        Map.of(
                        "Backlog", "Requests that wait in the SIP transport",
                        "Connections", "Open SIP connections",
                        "Transactions", "SIP transactions that the transport holds")
                .forEach((attribute, help) -> Gauge.builder(
                                "mcxloc.transport." + attribute.toLowerCase(Locale.ROOT), () -> read(attribute))
                        .description(help)
                        .register(registry));
    }

    long shed() {
        return read("Shed");
    }

    private long read(String attribute) {
        try {
            return ((Number) beans.getAttribute(new ObjectName("org.mcxloc:type=SipTransport"), attribute)).longValue();
        } catch (JMException absent) {
            return 0;
        }
    }
}
