package org.mcxloc.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a client is to report and when, in and out of an emergency (TS 24.379 F.3.3). */
public record Configuration(
        Scope scope,
        Optional<RequestedLocation> nonEmergency,
        Optional<RequestedLocation> emergency,
        List<Trigger> triggers,
        List<Trigger> emergencyTriggers)
        implements LocationInfo {
    /** Whether a configuration replaces the one before or adds to it. */
    public enum Scope {
        /** Replaces the one before. */
        FULL,
        /** Adds to the one before, as {@link Configuration#followedBy} says. */
        UPDATE
    }

    /** Copies the lists. */
    public Configuration {
        triggers = List.copyOf(triggers);
        emergencyTriggers = List.copyOf(emergencyTriggers);
    }

    /**
     * What is in force once {@code next} has followed this one. A Full one replaces everything. An Update adds fields and
     * triggers and removes none, but its trigger takes the place of one with the same TriggerId, or of a kind that a
     * block holds only once, such as the period.
     */
    public Configuration followedBy(Configuration next) {
        if (next.scope == Scope.FULL) {
            return next;
        }
        return new Configuration(
                scope,
                merge(nonEmergency, next.nonEmergency),
                merge(emergency, next.emergency),
                merge(triggers, next.triggers),
                merge(emergencyTriggers, next.emergencyTriggers));
    }

    /** The same configuration, with a TriggerId from {@code fresh} on each trigger that has none, made unique. */
    public Configuration withTriggerIds(Supplier<String> fresh) {
        Set<String> used = Stream.concat(triggers.stream(), emergencyTriggers.stream())
                .map(Trigger::id)
                .collect(Collectors.toCollection(HashSet::new));
        return new Configuration(
                scope, nonEmergency, emergency, named(triggers, fresh, used), named(emergencyTriggers, fresh, used));
    }

    /** The area of the trigger with that TriggerId. */
    public Optional<Area> area(String triggerId) {
        return Stream.concat(triggers.stream(), emergencyTriggers.stream())
                .filter(trigger -> trigger instanceof Trigger.Geographic
                        && !triggerId.isEmpty()
                        && trigger.id().equals(triggerId))
                .map(trigger -> ((Trigger.Geographic) trigger).area())
                .findFirst();
    }

    /**
     * The documents to send, in order. The schema has room for one area to enter and one to exit in a block, so further
     * areas follow as Updates. So does a second trigger of a kind that a block holds only once, which then prevails.
     */
    public List<Configuration> documents() {
        List<List<Trigger>> normal = blocks(triggers);
        List<List<Trigger>> urgent = blocks(emergencyTriggers);
        List<Configuration> documents = new ArrayList<>();
        documents.add(new Configuration(scope, nonEmergency, emergency, normal.get(0), urgent.get(0)));
        for (int i = 1; i < Math.max(normal.size(), urgent.size()); i++) {
            documents.add(new Configuration(
                    Scope.UPDATE,
                    Optional.empty(),
                    Optional.empty(),
                    i < normal.size() ? normal.get(i) : List.of(),
                    i < urgent.size() ? urgent.get(i) : List.of()));
        }
        return List.copyOf(documents);
    }

    private static List<List<Trigger>> blocks(List<Trigger> triggers) {
        List<List<Trigger>> blocks = new ArrayList<>();
        blocks.add(new ArrayList<>());
        Map<Object, Integer> taken = new HashMap<>();
        for (Trigger trigger : triggers) {
            int block = trigger instanceof Trigger.Network ? 0 : taken.merge(slot(trigger), 1, Integer::sum) - 1;
            if (block == blocks.size()) {
                blocks.add(new ArrayList<>());
            }
            blocks.get(block).add(trigger);
        }
        return blocks;
    }

    /** Equal for two triggers of which a block has room for only one. Cells and network areas have no such limit. */
    private static Object slot(Trigger trigger) {
        if (trigger instanceof Trigger.Geographic geographic) {
            return geographic.direction();
        }
        if (trigger instanceof Trigger.AnyChange any) {
            return any.subject();
        }
        return trigger instanceof Trigger.Signalling signalling ? signalling.event() : trigger.getClass();
    }

    private static List<Trigger> named(List<Trigger> triggers, Supplier<String> fresh, Set<String> used) {
        List<Trigger> named = new ArrayList<>();
        for (Trigger trigger : triggers) {
            if (trigger.id().isEmpty()) {
                String id = fresh.get();
                while (!used.add(id)) {
                    id += "+";
                }
                named.add(trigger.withId(id));
            } else {
                named.add(trigger);
            }
        }
        return named;
    }

    private static Optional<RequestedLocation> merge(
            Optional<RequestedLocation> before, Optional<RequestedLocation> update) {
        return update.map(next -> before.map(old -> old.updatedBy(next)).orElse(next))
                .or(() -> before);
    }

    private static List<Trigger> merge(List<Trigger> before, List<Trigger> update) {
        Stream<Trigger> kept = before.stream().filter(old -> update.stream().noneMatch(next -> replaces(next, old)));
        return Stream.concat(kept, update.stream()).toList();
    }

    private static boolean replaces(Trigger next, Trigger old) {
        if (!next.id().isEmpty() && next.id().equals(old.id())) {
            return true;
        }
        return !(next instanceof Trigger.Network || next instanceof Trigger.Geographic)
                && slot(next).equals(slot(old));
    }
}
