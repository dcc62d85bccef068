package org.mcxloc.procedures.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.Request;
import org.mcxloc.model.Trigger;
import org.mcxloc.procedures.port.Outbound.Kind;
import org.mcxloc.procedures.port.Refusal;

class ConfigurationsTest extends Rig {
    private static Configuration update(Trigger... triggers) {
        return new Configuration(
                Configuration.Scope.UPDATE, Optional.empty(), Optional.empty(), List.of(triggers), List.of());
    }

    private static Trigger entering(String id, Point centre) {
        return new Trigger.Geographic(id, Trigger.Direction.ENTER, Area.of(Arc.circle(centre, 1000)));
    }

    private void configure(String name, Configuration configuration, String... targets) {
        accept(function.configure(sender(name), order(configuration, targets)));
    }

    private Configuration next() {
        return wire.take(Kind.CONFIGURATION).document(Configuration.class);
    }

    @Test
    void aFullConfigurationPrecedesTheFirstUpdateAndFurtherAreasFollowOneByOne() {
        configure("control", update(entering("a", DEPOT), entering("", AWAY)), "covert", "engine");
        assertThat(next().scope()).isEqualTo(Configuration.Scope.FULL);
        Wire.Message first = wire.take(Kind.CONFIGURATION);
        assertThat(first.info().callingUser()).contains(id("control"));
        assertThat(first.document(Configuration.class)).isEqualTo(update(entering("a", DEPOT)));
        assertThat(next().triggers())
                .singleElement()
                .extracting(Trigger::id)
                .asString()
                .isNotEmpty();
        assertQuiet();

        configure("control", update(new Trigger.Distance("d", 50)), "engine");
        assertThat(next()).isEqualTo(update(new Trigger.Distance("d", 50)));
        assertRefused(Refusal.MAY_NOT_CONFIGURE, () -> configure("ladder", update(), "engine"));
    }

    @Test
    void theTargetsOwnAreaComesBeforeTheOperatorsOfTheSameName() {
        areas(circle(DEPOT, 1000, "'id':'zone'"));
        configure("control", update(entering("zone", AWAY)), "engine");
        next();
        next();
        report("engine", AWAY);
        report("ladder", AWAY);
        ask("control", new Request("r", false, Optional.of(new LocationFilter("zone", true))), "engine", "ladder");
        assertThat(wire.take(Kind.REPORT).report().reportingUser()).contains(id("engine"));
        assertQuiet();
    }

    @Test
    void aChangedProfileReachesItsClientsAndKeepsWhatUsersAskedFor() {
        configure("control", update(entering("a", DEPOT)), "engine");
        next();
        next();
        home.write("profiles.cfg", "[user " + id("engine") + "]", "periodSeconds = 7");
        List<Wire.Message> sent =
                Stream.generate(() -> wire.take(Kind.CONFIGURATION)).limit(3).toList();
        assertThat(sent).extracting(message -> message.envelope().service()).containsExactly(McService.values());
        assertThat(sent)
                .extracting(Wire.Message::to)
                .containsOnly(impu("engine").uri());
        Configuration pushed = sent.get(0).document(Configuration.class);
        assertThat(pushed.scope()).isEqualTo(Configuration.Scope.FULL);
        assertThat(pushed.triggers())
                .contains(entering("a", DEPOT))
                .anyMatch(trigger -> trigger instanceof Trigger.Periodic periodic
                        && periodic.interval().toSeconds() == 7);
    }

    @Test
    void anUnconfirmedConfigurationIsSentAgainAfterALaterReport() {
        wire.answer = false;
        configure("control", update(entering("a", DEPOT)), "engine");
        next();
        assertQuiet();
        wire.answer = true;
        pass(Duration.ofSeconds(6));
        report("engine", DEPOT);
        assertThat(next().triggers()).contains(entering("a", DEPOT));
        pass(Duration.ofMinutes(5));
        report("engine", DEPOT);
        assertQuiet();
    }

    @Test
    void updatesCannotPileUpWithoutBound() {
        configure(
                "control",
                update(IntStream.range(0, 257)
                        .mapToObj(i -> entering("a" + i, DEPOT))
                        .toArray(Trigger[]::new)),
                "engine");
        assertQuiet();
        assertThat(outcomesAbout("engine")).containsExactly(AuditEntry.Outcome.REFUSED);
    }

    @Test
    void aConfigurationThatArrivesAfterItsSuccessorIsCorrected() {
        wire.answer = null;
        configure("control", full(entering("old", DEPOT)), "engine");
        Wire.Message delayed = wire.take(Kind.CONFIGURATION);
        wire.answer = true;
        configure("control", full(entering("new", AWAY)), "engine");
        next();
        assertQuiet();
        delayed.confirmed().complete(true);
        report("engine", DEPOT);
        assertThat(next()).isEqualTo(full(entering("new", AWAY)));
    }

    private static Configuration full(Trigger trigger) {
        return new Configuration(
                Configuration.Scope.FULL, Optional.empty(), Optional.empty(), List.of(trigger), List.of());
    }
}
