package org.mcxloc.cli.demo;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.mcxloc.cli.common.Answers;
import org.mcxloc.cli.common.Text;
import org.mcxloc.cli.simulate.Fleet;
import org.mcxloc.cli.simulate.Member;
import org.mcxloc.cli.simulate.Radio;
import org.mcxloc.client.ClientListener;
import org.mcxloc.client.LocationClient;
import org.mcxloc.client.RefusedException;
import org.mcxloc.client.Transport;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.Shape;
import org.mcxloc.model.User;

/** The story that the demo tells, over real SIP. */
final class Scenario implements AutoCloseable {
    private static final Duration PERIOD = Duration.ofSeconds(3);

    /** How long something that should happen may take, on a busy machine. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** How long to go on listening for answers that should not come. */
    private static final Duration QUIET = Duration.ofSeconds(1);

    private static final Duration GLANCE = Duration.ofMillis(50);
    private static final int MAY_NOT_REQUEST = 193;
    private static final String INDENT = "   ";
    private static final List<Radio> SHARING =
            Town.RADIOS.stream().filter(radio -> !radio.equals(Town.UNDERCOVER)).toList();

    private final PrintWriter out;
    private final Referee referee = new Referee();
    private final Map<Radio, Report> stored = new ConcurrentHashMap<>();
    private final Set<Radio> warned = ConcurrentHashMap.newKeySet();
    private final Map<McId, Report> heard = new ConcurrentHashMap<>();
    private final Set<Radio> inEmergency = new HashSet<>();
    private final LocationClient dispatcher;
    private final Fleet fleet;
    private int step;

    Scenario(Transport transport, PrintWriter out) {
        this.out = out;
        dispatcher = client(transport, Town.DISPATCHER)
                .listener(new ClientListener() {
                    @Override
                    public void located(Report report) {
                        report.reportingUser().ifPresent(user -> heard.put(user, report));
                    }
                })
                .start();
        fleet = new Fleet(
                Town.RADIOS,
                Duration.ZERO,
                radio -> client(transport, radio.member())
                        .configuration(Fleet.reportingEvery(PERIOD))
                        .listener(listenerOf(radio))
                        .start());
    }

    /** Tells the story, and returns what went wrong in it. */
    List<String> play() throws InterruptedException {
        if (switchOn()) {
            askAboutEveryone();
            askAboutTheStation();
            askWithoutTheRight();
            showAreaNotices();
            raiseAnEmergency();
        }
        return referee.faults();
    }

    /** Lets the radios move for a while, then prints where the dispatcher finds them. */
    void carryOn(Duration pause) throws InterruptedException {
        fleet.runFor(pause);
        out.println();
        ask(Town.RADIOS, Optional.empty(), SHARING);
    }

    @Override
    public void close() {
        fleet.close();
        dispatcher.close();
    }

    private boolean switchOn() throws InterruptedException {
        heading(Town.RADIOS.size() + " radios switch on, drive about, and report every " + Text.span(PERIOD) + ".");
        boolean all = await(() -> stored.size() == Town.RADIOS.size());
        referee.require(all, "not every radio's report was stored");
        out.println(INDENT + "The server has stored a position for " + stored.size() + " of them.");
        return all;
    }

    private void askAboutEveryone() throws InterruptedException {
        heading("The dispatcher asks where they all are now.");
        ask(Town.RADIOS, Optional.empty(), SHARING);
        out.println(INDENT + Town.UNDERCOVER.member().name()
                + " does not share its position, so the server says nothing about it.");
    }

    private void askAboutTheStation() throws InterruptedException {
        heading("The dispatcher asks again, but only for those inside the area \"" + Town.STATION_ID + "\".");
        ask(Town.RADIOS, Optional.of(new LocationFilter(Town.STATION_ID, true)), inside(Town.STATION));
    }

    private void askWithoutTheRight() throws InterruptedException {
        heading(Town.CURIOUS.member().name() + " asks where "
                + Town.IN_TROUBLE.member().name() + " is, but only the dispatcher has that right.");
        try {
            fleet.client(Town.CURIOUS)
                    .locate(List.of(Town.IN_TROUBLE.member().id()), false, Optional.empty(), QUIET)
                    .get();
            referee.require(false, "a radio without the right to ask was not refused");
        } catch (ExecutionException e) {
            boolean refused = e.getCause() instanceof RefusedException refusal
                    && refusal.warningCode().orElse(0) == MAY_NOT_REQUEST;
            referee.require(refused, "a radio without the right to ask did not get warning " + MAY_NOT_REQUEST);
            out.println(INDENT + "Refused: " + Text.causeOf(e));
        }
    }

    private void showAreaNotices() throws InterruptedException {
        heading("The server warns each radio that enters the emergency alert area \"" + Town.GAS_LEAK_ID + "\".");
        List<Radio> alwaysInside = Town.RADIOS.stream()
                .filter(radio -> radio.route().centre().equals(Town.GAS_LEAK.centre()))
                .toList();
        referee.require(await(() -> warned.containsAll(alwaysInside)), "a radio inside the alert area was not warned");
        referee.require(
                Collections.disjoint(warned, inside(Town.STATION)), "a radio far from the alert area was warned");
        out.println(INDENT + "Warned so far: "
                + Town.RADIOS.stream()
                        .filter(warned::contains)
                        .map(radio -> radio.member().name())
                        .collect(Collectors.joining(", ")));
    }

    private void raiseAnEmergency() throws InterruptedException {
        Radio radio = Town.IN_TROUBLE;
        heading(radio.member().name() + " presses the emergency button, and the dispatcher looks for the medics.");
        inEmergency.add(radio);
        fleet.client(radio).emergency(true);
        referee.require(
                await(() -> Objects.requireNonNull(stored.get(radio)).emergency()), "no emergency report was stored");
        List<Radio> medics = SHARING.stream()
                .filter(other -> other.member().groups().equals(radio.member().groups()))
                .toList();
        ask(medics, Optional.empty(), medics);
    }

    /** Collects answers as they come, so that the story waits no longer for the silent than it has to. */
    private void ask(List<Radio> targets, Optional<LocationFilter> filter, List<Radio> expected)
            throws InterruptedException {
        Instant asked = Instant.now();
        heard.clear();
        try {
            dispatcher.locate(ids(targets), true, filter, Duration.ZERO).get();
            await(() -> heard.keySet().containsAll(ids(expected)));
        } catch (ExecutionException e) {
            referee.require(false, "the dispatcher's request failed: " + Text.causeOf(e));
        }
        Instant received = Instant.now();
        fleet.runFor(QUIET);
        Map<McId, Report> answers = Map.copyOf(heard);
        referee.judge(answers, expected, asked, inEmergency);
        List<McId> rows = ids(targets).stream()
                .filter(id -> filter.isEmpty() || answers.containsKey(id))
                .toList();
        new Answers(rows, answers, received).print(out, INDENT, id -> id.uri().replaceAll("^sip:|@.*", ""));
    }

    private ClientListener listenerOf(Radio radio) {
        return new ClientListener() {
            @Override
            public void reported(Report report) {
                stored.put(radio, report);
            }

            @Override
            public void areaCrossed(AreaNotice notice) {
                if (notice.entered()) {
                    warned.add(radio);
                }
            }
        };
    }

    private boolean await(BooleanSupplier condition) throws InterruptedException {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean() && System.nanoTime() - end < 0) {
            fleet.runFor(GLANCE);
        }
        return condition.getAsBoolean();
    }

    private void heading(String text) {
        out.println();
        out.println(++step + ". " + text);
    }

    private static List<Radio> inside(Shape shape) {
        return SHARING.stream()
                .filter(radio -> shape.contains(radio.route().pointAt(Instant.now())))
                .toList();
    }

    private static List<McId> ids(List<Radio> radios) {
        return radios.stream().map(radio -> radio.member().id()).toList();
    }

    private static LocationClient.Builder client(Transport transport, Member member) {
        return LocationClient.builder(transport, new User(McService.MCPTT, member.id()), member.impu(), Town.PSI)
                .assertIdentity(true);
    }
}
