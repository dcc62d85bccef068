package org.mcxloc.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mcxloc.model.Configuration.Scope;
import org.mcxloc.model.RequestedLocation.Field;
import org.mcxloc.model.Trigger.Direction;

class ConfigurationTest {
    private static final Trigger MINUTE = new Trigger.Periodic("period", Duration.ofMinutes(1));
    private static final Trigger CELL = new Trigger.AnyChange("cell", Trigger.Subject.CELL);
    private static final Trigger LOG_ON = new Trigger.Signalling("on", Trigger.Event.INITIAL_LOG_ON);

    @Test
    void aFullConfigurationReplacesEverything() {
        Configuration next = of(Scope.FULL, CELL);
        assertThat(asking(Scope.FULL, 5, Field.COORDINATE).followedBy(next)).isEqualTo(next);
    }

    @Test
    void anUpdateAddsFieldsAndSetsTheInterval() {
        assertThat(asking(Scope.FULL, 5, Field.COORDINATE).followedBy(asking(Scope.UPDATE, 9, Field.SERVING_ECGI)))
                .isEqualTo(asking(Scope.FULL, 9, Field.SERVING_ECGI, Field.COORDINATE));
    }

    @Test
    void anEmptyUpdateRemovesNothing() {
        for (Configuration before : List.of(of(Scope.FULL, MINUTE, CELL), asking(Scope.FULL, 5, Field.COORDINATE))) {
            assertThat(before.followedBy(of(Scope.UPDATE))).isEqualTo(before);
        }
    }

    @Test
    void anUpdateReplacesATriggerOfTheSameIdOrSingleKindAndAddsTheRest() {
        Trigger faster = new Trigger.Periodic("faster", Duration.ofSeconds(5));
        Trigger plmn = new Trigger.AnyChange("plmn", Trigger.Subject.PLMN);
        Configuration before = of(
                Scope.FULL, MINUTE, CELL, LOG_ON, circle("a", Direction.ENTER, 10), circle("b", Direction.ENTER, 20));
        Configuration after = before.followedBy(
                of(Scope.UPDATE, faster, plmn, LOG_ON.withId("again"), circle("a", Direction.EXIT, 30)));
        assertThat(after.triggers())
                .extracting(Trigger::id)
                .containsExactlyInAnyOrder("cell", "b", "faster", "plmn", "again", "a");
        assertThat(after.area("a")).contains(Area.of(Arc.circle(new Point(0, 0), 30)));
    }

    @Test
    void furtherAreasTravelAsUpdatesThatAddUpToTheWhole() {
        List<Trigger> urgent = List.of(circle("x", Direction.EXIT, 1), circle("y", Direction.EXIT, 2));
        List<Trigger> normal = List.of(
                circle("a", Direction.ENTER, 1),
                circle("b", Direction.ENTER, 2),
                circle("c", Direction.EXIT, 3),
                circle("d", Direction.ENTER, 4),
                MINUTE);
        List<Configuration> documents =
                new Configuration(Scope.FULL, Optional.empty(), Optional.empty(), normal, urgent).documents();
        assertThat(documents).extracting(Configuration::scope).containsExactly(Scope.FULL, Scope.UPDATE, Scope.UPDATE);
        assertThat(documents)
                .allSatisfy(document -> assertThat(document.documents()).hasSize(1));
        Configuration received =
                documents.stream().reduce(Configuration::followedBy).orElseThrow();
        assertThat(received.triggers()).containsExactlyInAnyOrderElementsOf(normal);
        assertThat(received.emergencyTriggers()).containsExactlyInAnyOrderElementsOf(urgent);
    }

    @Test
    void inventedTriggerIdsRepeatNoneThatWasGiven() {
        Configuration named =
                of(Scope.FULL, MINUTE.withId(""), CELL, LOG_ON.withId("")).withTriggerIds(() -> "cell");
        assertThat(named.triggers())
                .extracting(Trigger::id)
                .doesNotHaveDuplicates()
                .doesNotContain("");
        assertThat(named.triggers()).contains(CELL);
    }

    @Test
    void onlyTheIdOfAnAreaTriggerNamesAnArea() {
        Configuration configuration = of(Scope.FULL, CELL, circle("", Direction.ENTER, 1));
        assertThat(configuration.area("cell")).isEmpty();
        assertThat(configuration.area("")).isEmpty();
    }

    private static Trigger circle(String id, Direction direction, int metres) {
        return new Trigger.Geographic(id, direction, Area.of(Arc.circle(new Point(0, 0), metres)));
    }

    private static Configuration of(Scope scope, Trigger... triggers) {
        return new Configuration(scope, Optional.empty(), Optional.empty(), List.of(triggers), List.of());
    }

    private static Configuration asking(Scope scope, int seconds, Field... fields) {
        Optional<RequestedLocation> requested =
                Optional.of(new RequestedLocation(Set.of(fields), Duration.ofSeconds(seconds)));
        return new Configuration(scope, requested, requested, List.of(), List.of());
    }
}
