package org.mcxloc.client;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.client.internal.AdaptiveWatch;
import org.mcxloc.client.internal.AreaWatch;
import org.mcxloc.client.internal.Fields;
import org.mcxloc.client.internal.NetworkWatch;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.Location;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.RequestedLocation.Field;
import org.mcxloc.model.Trigger;

/**
 * Decides when a client reports, and what (TS 24.379 13.3.4 and F.3.3). It does no I/O and starts no thread: tell it
 * what happens, then call {@link #poll}, and call that again at {@link #nextDeadline}. One thread at a time may use it.
 *
 * <p>Periods and distances count from the last report, or from the configuration until there is one.
 */
public final class TriggerEngine {
    private static final int MAX_TRIGGERS = 1000;

    /** Stands among the fired TriggerIds for a reason to report that has none. */
    private static final String UNNAMED = "";

    private final InstantSource clock;
    private final NetworkWatch network = new NetworkWatch();
    private final AreaWatch areas = new AreaWatch();
    private final AdaptiveWatch adaptive = new AdaptiveWatch();
    private final Set<String> fired = new LinkedHashSet<>();

    private Configuration configuration =
            new Configuration(Configuration.Scope.FULL, Optional.empty(), Optional.empty(), List.of(), List.of());
    private Location location = Location.NONE;
    private Optional<String> alias = Optional.empty();
    private Optional<InterRatChange> ratChange = Optional.empty();
    private boolean emergency;
    private boolean rrcInactive;
    private boolean reported;

    /** How far the clock has been set back in all. Adding it gives a time that never runs backwards. */
    private Duration setBack = Duration.ZERO;

    private Instant now;
    private Instant intervalStart;
    private Instant heldUntil;
    private Instant origin;
    private Optional<Point> anchor = Optional.empty();

    /** An engine with no configuration, which only answers requests. */
    public TriggerEngine(InstantSource clock) {
        this.clock = clock;
        now = clock.instant();
        intervalStart = now;
        heldUntil = now;
        origin = now;
    }

    /** The configuration in force, with every Update merged in. */
    public Configuration configuration() {
        return configuration;
    }

    /**
     * Takes a Full configuration or an Update, and starts the minimum interval.
     *
     * @throws IllegalArgumentException if more than 1,000 triggers would be in force; nothing changes then
     */
    public void configure(Configuration next) {
        Configuration merged = configuration.followedBy(next);
        List<Trigger> all = Stream.concat(merged.triggers().stream(), merged.emergencyTriggers().stream())
                .toList();
        if (all.size() > MAX_TRIGGERS) {
            throw new IllegalArgumentException("a client holds at most " + MAX_TRIGGERS + " triggers");
        }
        tick();
        configuration = merged;
        intervalStart = now;
        if (!reported) {
            origin = now;
            anchor = location.point();
        }
        fired.retainAll(all.stream().map(Trigger::id).collect(Collectors.toSet()));
        areas.watch(all, location.point());
        signalled(Trigger.Event.LOCATION_CONFIGURATION_RECEIVED);
    }

    /**
     * Takes all that the device now knows of where it is. The first coordinate and the first serving cells fire no
     * trigger. Losing the fix, or the network altogether, is not leaving: the next one is compared with the last.
     *
     * @param measured without a timestamp it counts as measured now
     */
    public void moved(Location measured) {
        tick();
        location = measured.timestamp().isPresent() ? measured : measured.withTimestamp(now.minus(setBack));
        anchor = anchor.or(location::point);
        fire(network.moveTo(location.serving()));
        location.point().ifPresent(point -> fire(areas.moveTo(point, triggers())));
        measured.interRatChange().ifPresent(this::switched);
        measure();
    }

    /** Takes a signalling event. */
    public void signalled(Trigger.Event event) {
        fire(signal(event));
    }

    /** Takes the activation or deactivation of a functional alias, which the report that it causes names. */
    public void aliasChanged(String functionalAlias, boolean active) {
        Trigger.Event event =
                active ? Trigger.Event.FUNCTIONAL_ALIAS_ACTIVATION : Trigger.Event.FUNCTIONAL_ALIAS_DEACTIVATION;
        if (fire(signal(event))) {
            alias = Optional.of(functionalAlias);
        }
    }

    /** Takes a change of radio access, which the report that it causes names. */
    public void switched(InterRatChange change) {
        if (fire(trigger -> trigger instanceof Trigger.AnyChange any && any.subject() == Trigger.Subject.RAT)) {
            ratChange = Optional.of(change);
        }
    }

    /** Starts or ends an emergency, during which the emergency fields, interval and criteria apply. */
    public void emergency(boolean active) {
        tick();
        if (active && !emergency) {
            // A busy server refuses emergency reports last, so its refusal of an ordinary one does not hold them back.
            heldUntil = now;
        }
        emergency = active;
    }

    /** Says whether the device receives MBS traffic in RRC_INACTIVE state, where the adaptive trigger has its own pace. */
    public void rrcInactive(boolean active) {
        rrcInactive = active;
    }

    /** The report that is due now, if one is. Taking it clears every trigger and starts the minimum interval. */
    public Optional<Report> poll() {
        tick();
        measure();
        return fired.isEmpty() || now.isBefore(earliestReport())
                ? Optional.empty()
                : Optional.of(report(Optional.empty()));
    }

    /** The answer to a request, which does not wait for the minimum interval but starts it again (13.3.3.1). */
    public Report answer(String requestId) {
        tick();
        measure();
        return report(Optional.of(requestId));
    }

    /** Takes back a report that did not arrive. After the delay its triggers go out again, with the location of then. */
    public void undelivered(Report report, Duration delay) {
        tick();
        fired.addAll(report.triggerIds().isEmpty() ? List.of(UNNAMED) : report.triggerIds());
        alias = alias.or(report.location()::functionalAlias);
        ratChange = ratChange.or(report.location()::interRatChange);
        if (report.emergency() || !emergency) {
            heldUntil = later(heldUntil, now.plus(delay));
        }
    }

    /** When to call {@link #poll} next if nothing else happens. Straight after a poll it lies in the future. */
    public Optional<Instant> nextDeadline() {
        Stream<Instant> release = fired.isEmpty() ? Stream.empty() : Stream.of(earliestReport());
        Stream<Instant> timers = triggers().stream()
                .filter(trigger -> !fired.contains(trigger.id()))
                .flatMap(this::timer);
        return Stream.concat(release, timers).min(Comparator.naturalOrder()).map(at -> at.minus(setBack));
    }

    private Stream<Instant> timer(Trigger trigger) {
        if (trigger instanceof Trigger.Periodic periodic) {
            return Stream.of(origin.plus(periodic.interval()));
        }
        if (trigger instanceof Trigger.Adaptive combined) {
            return Stream.of(adaptive.nextDeadline(pace(combined), origin, now));
        }
        return Stream.empty();
    }

    /** Fires the triggers that depend on time and distance. */
    private void measure() {
        fire(trigger -> {
            if (trigger instanceof Trigger.Periodic periodic) {
                return !now.isBefore(origin.plus(periodic.interval()));
            }
            if (trigger instanceof Trigger.Distance distance) {
                return metresFromAnchor() >= distance.metres();
            }
            return trigger instanceof Trigger.Adaptive combined
                    && adaptive.fires(pace(combined), origin, now, metresFromAnchor());
        });
    }

    private boolean fire(Predicate<Trigger> fires) {
        boolean any = false;
        for (Trigger trigger : triggers()) {
            if (fires.test(trigger)) {
                fired.add(trigger.id());
                any = true;
            }
        }
        return any;
    }

    private Report report(Optional<String> requestId) {
        Set<Field> fields = requested().map(RequestedLocation::fields).orElse(Set.of(Field.COORDINATE));
        Report report = new Report(
                emergency,
                requestId,
                fired.stream().filter(id -> !id.equals(UNNAMED)).toList(),
                Optional.empty(),
                Fields.select(location, fields, alias, ratChange));
        fired.clear();
        adaptive.reset();
        alias = Optional.empty();
        ratChange = Optional.empty();
        anchor = location.point().or(() -> anchor);
        origin = now;
        intervalStart = now;
        reported = true;
        return report;
    }

    /** Emergency criteria never apply outside an emergency: empty ordinary criteria mean "do not report". */
    private List<Trigger> triggers() {
        return emergency && !configuration.emergencyTriggers().isEmpty()
                ? configuration.emergencyTriggers()
                : configuration.triggers();
    }

    private Optional<RequestedLocation> requested() {
        return emergency
                ? configuration.emergency().or(configuration::nonEmergency)
                : configuration.nonEmergency().or(configuration::emergency);
    }

    private Instant earliestReport() {
        Duration interval = requested().map(RequestedLocation::minimumInterval).orElse(Duration.ZERO);
        return later(intervalStart.plus(interval), heldUntil);
    }

    private Trigger.Pace pace(Trigger.Adaptive trigger) {
        return rrcInactive ? trigger.rrcInactive().orElse(trigger.normal()) : trigger.normal();
    }

    private double metresFromAnchor() {
        return anchor.flatMap(from -> location.point().map(from::metresTo)).orElse(0.0);
    }

    private void tick() {
        Instant read = clock.instant().plus(setBack);
        if (read.isBefore(now)) {
            setBack = setBack.plus(Duration.between(read, now));
        } else {
            now = read;
        }
    }

    private static Predicate<Trigger> signal(Trigger.Event event) {
        return trigger -> trigger instanceof Trigger.Signalling signalling && signalling.event() == event;
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
