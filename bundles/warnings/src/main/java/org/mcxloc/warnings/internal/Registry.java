package org.mcxloc.warnings.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.mcxloc.model.McService;
import org.mcxloc.warnings.Cause;
import org.mcxloc.warnings.Warning;
import org.mcxloc.warnings.WarningCodes;
import org.mcxloc.warnings.WarningRegistry;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers from tables that are worked out anew whenever a {@link WarningCodes} service comes or goes. */
@Component(service = WarningRegistry.class, immediate = true)
public final class Registry implements WarningRegistry {
    private static final Logger LOG = LoggerFactory.getLogger(Registry.class);

    private final Map<McService, Table> standard = new EnumMap<>(McService.class);
    private final List<Contribution> contributions = new ArrayList<>();
    private volatile Map<McService, Table> tables;

    /** What one service asked for when it arrived. */
    private record Contribution(Object id, String name, int ranking, Map<McService, Table.Change> changes) {}

    /** Starts with the standard's tables. */
    @Activate
    public Registry() {
        for (McService service : McService.values()) {
            standard.put(service, Table.standard(service));
        }
        tables = standard;
    }

    @Override
    public Warning of(McService service, Cause cause) {
        return table(service).of(cause);
    }

    @Override
    public Optional<Warning> find(McService service, int code) {
        return Optional.ofNullable(table(service).warnings().get(code));
    }

    @Override
    public List<Warning> all(McService service) {
        return List.copyOf(new TreeMap<>(table(service).warnings()).values());
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addCodes(WarningCodes codes, Map<String, Object> properties) {
        String name = codes.getClass().getName();
        Map<McService, Table.Change> changes = new EnumMap<>(McService.class);
        try {
            for (McService service : McService.values()) {
                changes.put(
                        service,
                        new Table.Change(
                                Map.copyOf(codes.renumbered(service)),
                                List.copyOf(codes.added(service)),
                                codes.interworking()));
            }
        } catch (RuntimeException e) {
            leaveOut(name, e);
            return;
        }
        int ranking = properties.get(Constants.SERVICE_RANKING) instanceof Integer given ? given : 0;
        synchronized (this) {
            contributions.add(new Contribution(id(properties), name, ranking, changes));
            rebuild();
        }
    }

    synchronized void removeCodes(Map<String, Object> properties) {
        contributions.removeIf(contribution -> contribution.id().equals(id(properties)));
        rebuild();
    }

    private void rebuild() {
        contributions.sort(Comparator.comparingInt(Contribution::ranking));
        Map<McService, Table> result = standard;
        for (Contribution contribution : contributions) {
            try {
                Map<McService, Table> next = new EnumMap<>(result);
                next.replaceAll((service, table) -> table.after(
                        Objects.requireNonNull(contribution.changes().get(service))));
                result = next;
            } catch (IllegalArgumentException e) {
                leaveOut(contribution.name(), e);
            }
        }
        tables = result;
    }

    private Table table(McService service) {
        return Objects.requireNonNull(tables.get(service));
    }

    private static Object id(Map<String, Object> properties) {
        return Objects.requireNonNull(properties.get(Constants.SERVICE_ID));
    }

    private static void leaveOut(String name, RuntimeException cause) {
        LOG.warn("The warning codes of {} are left out: {}", name, cause.toString());
    }
}
