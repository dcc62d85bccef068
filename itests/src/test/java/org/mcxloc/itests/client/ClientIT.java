package org.mcxloc.itests.client;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcxloc.client.LocationClient;
import org.mcxloc.client.RefusedException;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;
import org.mcxloc.model.Trigger;

/** The client library, straight against a real server. */
class ClientIT extends ClientBed {
    @ParameterizedTest
    @EnumSource
    void aDispatcherLocatesThoseWhoShare(McService service) throws Exception {
        radio(builder(RADIOS.get(0), service), DEPOT);
        radio(builder(PRIVATE, service), DEPOT);
        Map<McId, Report> answers = started(builder(CONTROL, service))
                .locate(List.of(id(RADIOS.get(0)), id(PRIVATE)), true, Optional.empty(), Duration.ofSeconds(2))
                .get();
        assertThat(answers).containsOnlyKeys(id(RADIOS.get(0)));
        assertThat(answers.get(id(RADIOS.get(0))).location().point()).contains(DEPOT);
    }

    @Test
    void aUserWhoMayNotAskGetsTheWarning() {
        assertThatThrownBy(() -> started(builder(PRIVATE, McService.MCDATA))
                        .locate(List.of(id(CONTROL)), false, Optional.empty(), PATIENCE)
                        .get())
                .cause()
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refusal -> assertThat(refusal.warningCode()).hasValue(245));
    }

    @Test
    void aRadioAuthorisesIsConfiguredAndUnbinds() throws Exception {
        LocationClient radio = started(builder(NEWCOMER, McService.MCPTT).listener(heard));
        assertThatThrownBy(() -> radio.authorise(() -> "not a token").get()).hasMessageContaining("403 (101 ");
        radio.authorise(() -> token(NEWCOMER)).get();
        assertThat(heard.configurations.poll(30, SECONDS).emergencyTriggers()).isNotEmpty();
        radio.moved(at(DEPOT));
        assertThat(locate(NEWCOMER, Optional.empty()).location().point()).contains(DEPOT);

        radio.logOff().get();
        assertThatThrownBy(() -> started(builder(NEWCOMER, McService.MCPTT))
                        .locate(List.of(id(CONTROL)), false, Optional.empty(), PATIENCE)
                        .get())
                .hasMessageContaining("404 (141 ");
    }

    @Test
    void aDispatcherConfiguresAreasThatFireAndFilter() throws Exception {
        User user = RADIOS.get(1);
        LocationClient radio = radio(builder(user, McService.MCPTT), Point.ofDegrees(47, 2));
        List<Trigger> areas = List.of(
                new Trigger.Geographic(
                        "elsewhere", Trigger.Direction.ENTER, Area.of(Arc.circle(Point.ofDegrees(10, 10), 500))),
                new Trigger.Geographic("depot", Trigger.Direction.ENTER, Area.of(Arc.circle(DEPOT, 500))));
        try (LocationClient control = builder(CONTROL, McService.MCPTT).start()) {
            control.configure(List.of(id(user)), configuration(areas)).get();
        }
        await().atMost(PATIENCE)
                .until(() -> heard.configurations.stream()
                        .anyMatch(inForce -> inForce.triggers().containsAll(areas)));
        radio.moved(at(DEPOT));
        assertThat(heard.stored.poll(30, SECONDS).triggerIds()).containsExactly("depot");
        assertThat(locate(user, Optional.of(new LocationFilter("depot", true)))
                        .location()
                        .point())
                .contains(DEPOT);
    }

    @Test
    void aRadioHearsOfEnteringAndLeavingAnAlertArea() throws Exception {
        LocationClient radio = radio(builder(RADIOS.get(2), McService.MCPTT), HAZARD);
        radio.signalled(Trigger.Event.INITIAL_LOG_ON);
        assertThat(heard.notices.poll(30, SECONDS)).isEqualTo(new AreaNotice(Optional.empty(), true));
        radio.moved(at(DEPOT));
        radio.signalled(Trigger.Event.INITIAL_LOG_ON);
        assertThat(heard.notices.poll(30, SECONDS)).isEqualTo(new AreaNotice(Optional.empty(), false));
    }

    @Test
    void theExampleInTheManualCompilesRunsAndEnds() throws Exception {
        String source = Files.readString(Testbed.ROOT.resolve("docs/client.md"))
                .replaceFirst("(?s).*?```java\n(.*?)```.*", "$1");
        Path output = directory.resolve("example.out");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        Testbed.DISTRIBUTION.resolve("lib") + "/*",
                        Files.writeString(directory.resolve("Example.java"), source)
                                .toString(),
                        "" + bed.address().getPort(),
                        Testbed.PSI)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(java.waitFor(90, SECONDS)).isTrue();
            assertThat(Files.readString(output))
                    .isEqualToIgnoringNewLines("sip:radio-1@fleet.test is at 48.858, 2.294");
        } finally {
            java.destroyForcibly();
        }
    }

    private Report locate(User target, Optional<LocationFilter> filter) throws Exception {
        try (LocationClient control = builder(CONTROL, McService.MCPTT).start()) {
            return control.locate(List.of(id(target)), true, filter, PATIENCE)
                    .get()
                    .get(id(target));
        }
    }
}
