package org.mcxloc.sip.internal.wire;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.mcxloc.procedures.operator.Monitor;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** The monitor, if the console is installed. */
@Component(service = Meters.class)
public final class Meters {
    private static final Monitor NONE = new Monitor() {};

    private final AtomicReference<Monitor> monitor = new AtomicReference<>(NONE);

    public Monitor get() {
        return Objects.requireNonNull(monitor.get());
    }

    @Reference(
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    void setMonitor(Monitor metrics) {
        monitor.set(metrics);
    }

    void unsetMonitor(Monitor metrics) {
        monitor.compareAndSet(metrics, NONE);
    }
}
