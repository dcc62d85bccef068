package org.mcxloc.store;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mcxloc.model.Impu;

/**
 * All that is kept of a user besides locations and waiting requests. Its times are whole milliseconds.
 *
 * @param bindings may still hold some that have lapsed
 * @param routes for each device, the address that it last sent from; kept only where there is no outbound proxy
 */
public record ClientState(
        List<Binding> bindings, Map<Impu, String> routes, Optional<Configured> configured, List<Presence> presences) {
    /** The state of a user of whom nothing is kept. */
    public static final ClientState NONE = new ClientState(List.of(), Map.of(), Optional.empty(), List.of());

    /** Copies the collections. */
    public ClientState {
        bindings = List.copyOf(bindings);
        routes = Map.copyOf(routes);
        presences = List.copyOf(presences);
    }

    /** The bindings that hold at that time. */
    public List<Binding> bindingsAt(Instant time) {
        return bindings.stream().filter(binding -> binding.liveAt(time)).toList();
    }

    /** The same state with other bindings. */
    public ClientState withBindings(List<Binding> changed) {
        return new ClientState(changed, routes, configured, presences);
    }

    /** The same state with other routes. */
    public ClientState withRoutes(Map<Impu, String> changed) {
        return new ClientState(bindings, changed, configured, presences);
    }

    /** The same state with another configuration. */
    public ClientState withConfigured(Configured changed) {
        return new ClientState(bindings, routes, Optional.of(changed), presences);
    }

    /** The same state with other presences. */
    public ClientState withPresences(List<Presence> changed) {
        return new ClientState(bindings, routes, configured, changed);
    }
}
