package org.mcxloc.console.internal.access;

import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;

/** Whose token came with a request. */
public sealed interface Viewer {
    /** The services for which the token counts. */
    List<McService> services();

    /** The name under which the viewer is audited. */
    String name();

    /** The holder of the {@code token} setting, who sees everything. */
    record Operator() implements Viewer {
        @Override
        public List<McService> services() {
            return List.of(McService.values());
        }

        @Override
        public String name() {
            return "operator";
        }
    }

    /**
     * The holder of an access token, who sees what the policy shares.
     *
     * @param ids the identity that the token proves for each service; at least one
     */
    record Member(Map<McService, McId> ids, Instant expires) implements Viewer {
        public Member {
            ids = Collections.unmodifiableMap(new EnumMap<>(ids));
        }

        @Override
        public List<McService> services() {
            return List.copyOf(ids.keySet());
        }

        @Override
        public String name() {
            return ids.values().iterator().next().uri();
        }

        /** The member's identity in a service, if the token counts for it. */
        public Optional<McId> id(McService service) {
            return Optional.ofNullable(ids.get(service));
        }
    }
}
