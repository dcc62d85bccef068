package org.mcxloc.store.support;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcxloc.model.Impu;
import org.mcxloc.store.Binding;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.LocationStore;

/** What a change of state means for the index behind {@link LocationStore#boundUser}. */
public final class Bindings {
    private Bindings() {}

    /** The identities that the change binds to a new client or with a new token. A mere refresh gains nothing. */
    public static Set<Impu> gained(ClientState before, ClientState after, Instant now) {
        List<Binding> known = before.bindingsAt(now);
        return after.bindingsAt(now).stream()
                .filter(binding -> known.stream()
                        .noneMatch(old -> old.impu().equals(binding.impu())
                                && old.clientId().equals(binding.clientId())
                                && old.tokenExpires().equals(binding.tokenExpires())))
                .map(Binding::impu)
                .collect(Collectors.toSet());
    }

    /** The identities of which the change leaves no binding. */
    public static Set<Impu> lost(ClientState before, ClientState after) {
        Set<Impu> lost = identities(before);
        lost.removeAll(identities(after));
        return lost;
    }

    /** When the last live binding to the identity lapses, if there is one. */
    public static Optional<Instant> liveUntil(ClientState state, Impu impu, Instant now) {
        Instant until = now;
        for (Binding binding : state.bindings()) {
            if (binding.impu().equals(impu) && binding.liveAt(until)) {
                until = binding.expires();
            }
        }
        return until.isAfter(now) ? Optional.of(until) : Optional.empty();
    }

    /** The state without its lapsed bindings, and without the routes of the devices that thereby have none. */
    public static ClientState withoutLapsed(ClientState state, Instant now) {
        ClientState live = state.withBindings(state.bindingsAt(now));
        Map<Impu, String> routes = new HashMap<>(state.routes());
        routes.keySet().removeAll(lost(state, live));
        return live.withRoutes(routes);
    }

    /** The identities that have a binding, live or lapsed, as a set that the caller may change. */
    public static Set<Impu> identities(ClientState state) {
        return state.bindings().stream().map(Binding::impu).collect(Collectors.toCollection(HashSet::new));
    }
}
