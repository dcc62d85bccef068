package org.mcxloc.procedures.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.LocationPolicy;
import org.mcxloc.authorization.Right;
import org.mcxloc.authorization.Target;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.Location;
import org.mcxloc.model.McId;
import org.mcxloc.model.Report;
import org.mcxloc.model.User;
import org.mcxloc.procedures.LocationListener;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.Sighting;

class PluginsTest extends Rig {
    private void install(long serviceId, Supplier<Decision> sharing) {
        plugins.addPolicy(
                new LocationPolicy() {
                    @Override
                    public Decision permits(User user, Right right) {
                        return Decision.grant("anyone");
                    }

                    @Override
                    public Decision shares(Target target, McId requester) {
                        return sharing.get();
                    }
                },
                Map.of("service.id", serviceId, LocationPolicy.NAME, "custom"));
    }

    private static Decision grantAfter(CountDownLatch entered, CountDownLatch released) {
        entered.countDown();
        try {
            released.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Decision.grant("late");
    }

    @Test
    void anAbsentPolicyHasNoFallBack() {
        set("absenceWaitSeconds", "1");
        set("policy", "custom");
        assertThat(function.outages()).singleElement().asString().contains("custom");
        assertRefused(Refusal.UNAVAILABLE, () -> ask("control", "engine"));
    }

    @Test
    void aMessageWaitsForTheNamedPolicyToArrive() {
        set("policy", "custom");
        CompletionStage<Accepted> waiting = function.report(sender("engine"), reportOf(at(DEPOT)));
        assertThat(waiting).isNotDone();
        install(2, () -> Decision.grant("all"));
        assertThat(get(waiting)).isNotNull();
    }

    @Test
    void aPolicyThatThrowsOrAnswersNullGrantsNothing() {
        report("engine", DEPOT);
        set("policy", "custom");
        install(2, () -> {
            throw new NoClassDefFoundError();
        });
        ask("control", "engine");
        assertQuiet();
        install(3, () -> null);
        ask("control", "engine");
        assertQuiet();
        assertThat(outcomesAbout("engine"))
                .containsExactly(AuditEntry.Outcome.UNANSWERED, AuditEntry.Outcome.UNANSWERED);
    }

    @Test
    void aPolicyThatHangsGrantsNothing() {
        report("engine", DEPOT);
        set("policyTimeoutMillis", "200");
        set("policy", "custom");
        install(2, () -> grantAfter(new CountDownLatch(1), new CountDownLatch(1)));
        ask("control", "engine");
        assertQuiet();
        assertThat(audited).last().extracting(AuditEntry::reason).asString().contains("in time");
    }

    @Test
    void anEmergencyReportDoesNotWaitBehindOtherQuestionsToThePolicy() {
        CountDownLatch released = new CountDownLatch(1);
        set("policyTimeoutMillis", "30000");
        set("policy", "custom");
        plugins.addPolicy(
                new LocationPolicy() {
                    @Override
                    public Decision permits(User user, Right right) {
                        return user.id().equals(id("engine"))
                                ? Decision.grant("at once")
                                : grantAfter(new CountDownLatch(1), released);
                    }

                    @Override
                    public Decision shares(Target target, McId requester) {
                        return Decision.grant("anyone");
                    }
                },
                Map.of("service.id", 2L, LocationPolicy.NAME, "custom"));
        List<CompletionStage<Accepted>> stuck = Stream.generate(
                        () -> function.report(sender("ladder"), reportOf(at(AWAY))))
                .limit(100)
                .toList();

        report("engine", new Report(true, Optional.empty(), List.of(), Optional.empty(), at(DEPOT)));

        assertThat(stuck).noneMatch(stage -> stage.toCompletableFuture().isDone());
        released.countDown();
        stuck.forEach(Rig::accept);
    }

    @Test
    void theWordOfAPolicyThatWasReplacedMeanwhileDoesNotCount() throws InterruptedException {
        CountDownLatch entered = new CountDownLatch(1);
        CountDownLatch released = new CountDownLatch(1);
        set("policyTimeoutMillis", "10000");
        set("policy", "custom");
        install(2, () -> grantAfter(entered, released));
        ask("control", "covert");
        entered.await();
        set("policy", "directory");
        released.countDown();
        assertQuiet();
        assertThat(audited).last().extracting(AuditEntry::policy).isEqualTo("directory");
    }

    @Test
    void aStuckListenerDelaysNoReportAndIsToldWhatItMissed() {
        CountDownLatch released = new CountDownLatch(1);
        AtomicLong seen = new AtomicLong();
        AtomicLong lost = new AtomicLong();
        plugins.addListener(
                new LocationListener() {
                    @Override
                    public void located(Sighting sighting) {
                        grantAfter(new CountDownLatch(1), released);
                        seen.incrementAndGet();
                    }

                    @Override
                    public void missed(long events) {
                        lost.addAndGet(events);
                    }
                },
                Map.of("service.id", 9L));
        for (int i = 0; i < 10_100; i++) {
            report("engine", DEPOT);
        }
        released.countDown();
        await().until(() -> seen.get() + lost.get() == 10_100);
        assertThat(lost).hasValueGreaterThanOrEqualTo(99);
    }

    @Test
    void aListenerFollowsCrossingsAndChangesOfRadioAccess() {
        List<Object> heard = new CopyOnWriteArrayList<>();
        plugins.addListener(
                new LocationListener() {
                    @Override
                    public void located(Sighting sighting) {
                        heard.add(sighting.location().point().orElseThrow());
                    }

                    @Override
                    public void crossed(Crossing crossing) {
                        heard.add(crossing.areaId());
                        throw new IllegalStateException("a listener's fault must not end its feed");
                    }

                    @Override
                    public void ratChanged(User user, InterRatChange change) {
                        heard.add(change);
                    }
                },
                Map.of("service.id", 9L));
        areas(circle(DEPOT, 500, "'id':'hazard','kind':'emergency-alert'"));
        report("engine", DEPOT);
        report(
                "engine",
                reportOf(new Location(
                        Optional.empty(),
                        List.of(),
                        List.of(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.of(InterRatChange.MBMS_TO_NR_MBS))));
        await().untilAsserted(() -> assertThat(heard).containsExactly(DEPOT, "hazard", InterRatChange.MBMS_TO_NR_MBS));
    }
}
