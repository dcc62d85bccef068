package org.mcxloc.itests.client;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcxloc.client.LocationClient;
import org.mcxloc.client.XmlProtection;
import org.mcxloc.itests.support.User;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.McService;

/** The request and simulate commands, against a real server. */
class CommandsIT extends ClientBed {
    @Test
    void aProtectedRadioAnswersAProtectedRequestCommand() throws Exception {
        ProtectionKey key = new ProtectionKey(
                new Party.Client(id(SECURE)), 0x10000001, HexFormat.of().parseHex(KEY));
        LocationClient radio = started(builder(SECURE, McService.MCPTT)
                .protection(new XmlProtection(List.of(key), true, true, true))
                .listener(heard));
        radio.moved(at(DEPOT));
        radio.authorise(() -> token(SECURE)).get();
        assertThat(heard.configurations.poll(30, SECONDS)).isNotNull();
        Run run = against("request", "--user", SECURE_CONTROL.mcId(), "--refresh", "--json", SECURE.mcId());
        assertThat(run.json().at("/answers/0/latitude").doubleValue()).isCloseTo(48.1, within(1e-4));
    }

    @Test
    void theRequestCommandShowsAgeAndSilenceAndFailsWhenItShould() throws Exception {
        User user = RADIOS.get(3);
        radio(builder(user, McService.MCPTT), DEPOT);
        Run run = against("request", "--user", CONTROL.mcId(), "--wait", 2, user.mcId(), PRIVATE.mcId());
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .containsPattern("engine-3@mc.a.test +48\\.09999\\d +2\\.0999\\d+ +\\d+ s")
                .containsPattern("private@mc.a.test .* no answer")
                .contains("Located 1 of 2");

        assertThat(against("request", "--user", CONTROL.mcId(), "--wait", 1, "--inside", "hazard", user.mcId())
                        .status())
                .isEqualTo(1);
        Run refused = against("request", "--user", PRIVATE.mcId(), user.mcId());
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("403 (193 ");
        assertThat(against(
                                "request",
                                "--user",
                                CONTROL.mcId(),
                                "--psi",
                                "sip:other@mc.a.test",
                                "--wait",
                                1,
                                user.mcId())
                        .err())
                .contains("--psi");
    }

    @Test
    void aSimulatedFleetIsStoredAndCanBeAskedAbout() throws Exception {
        JsonNode totals = against("simulate", "--radios", 50, "--interval", 1, "--duration", 5, "--json")
                .json();
        assertThat(totals.get("radios").asInt()).isEqualTo(50);
        assertThat(totals.get("stored").asInt()).isGreaterThanOrEqualTo(50);
        assertThat(against("request", "--user", "sip:dispatcher@fleet.test", "--json", "sip:radio-50@fleet.test")
                        .json()
                        .at("/answers/0/latitude")
                        .doubleValue())
                .isCloseTo(52.52, within(0.1));
    }

    private static Run against(Object... arguments) {
        return Run.of(Stream.concat(
                        Stream.of(arguments),
                        Stream.of(
                                "--home",
                                bed.home(),
                                "--server",
                                "127.0.0.1:" + bed.address().getPort()))
                .toArray());
    }
}
