package org.mcxloc.settings.internal;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Trigger;

/** What one section of {@code profiles.cfg} sets, in and out of an emergency. */
record Profile(Mode normal, Mode emergency) {
    /**
     * One half of a profile. Whatever is absent comes from the profile beneath.
     *
     * @param triggers by the key that set them
     */
    record Mode(
            Optional<Set<RequestedLocation.Field>> fields,
            Optional<Duration> minimumInterval,
            Map<String, List<Trigger>> triggers) {
        Mode over(Mode beneath) {
            Map<String, List<Trigger>> all = new TreeMap<>(beneath.triggers);
            all.putAll(triggers);
            return new Mode(fields.or(beneath::fields), minimumInterval.or(beneath::minimumInterval), all);
        }

        Optional<RequestedLocation> requested() {
            return Optional.of(new RequestedLocation(fields.orElseThrow(), minimumInterval.orElseThrow()));
        }

        List<Trigger> allTriggers() {
            return triggers.values().stream().flatMap(List::stream).toList();
        }

        /** The longest that a client which stands still stays silent, if there is a limit. */
        Optional<Duration> period() {
            return allTriggers().stream()
                    .filter(Trigger.Periodic.class::isInstance)
                    .map(trigger -> ((Trigger.Periodic) trigger).interval())
                    .findFirst();
        }
    }

    Profile over(Profile beneath) {
        return new Profile(normal.over(beneath.normal), emergency.over(beneath.emergency));
    }

    /** The Full configuration of a profile that lies over the built-in one. */
    Configuration configuration() {
        return new Configuration(
                Configuration.Scope.FULL,
                normal.requested(),
                emergency.requested(),
                normal.allTriggers(),
                emergency.allTriggers());
    }
}
