package org.mcxloc.itests.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.itests.container.ProbeBed.message;
import static org.mcxloc.itests.container.ProbeBed.order;
import static org.mcxloc.itests.support.SipPeer.PATIENCE;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;

/** The container under a 256 MB heap, with more work than its bundle can do. */
class OverloadIT {
    private static Testbed bed;
    private static SipPeer core;

    @BeforeAll
    static void start(@TempDir Path directory) {
        bed = ProbeBed.in(directory).start();
        core = bed.core();
    }

    @AfterAll
    static void stop() {
        bed.close();
    }

    private static CompletableFuture<SipText> send(String sender, String order, Body body) {
        SipText request = core.request("MESSAGE", Testbed.PSI, "sip:" + sender + "@ims.a.test");
        return core.sendAsync(SipPeer.over("TCP", request.with("Probe", order).with(body)));
    }

    private static List<CompletableFuture<SipText>> flood(
            int count, IntFunction<String> sender, String order, int bytes) {
        Body body = new Body("text/plain", "x".repeat(bytes));
        return IntStream.range(0, count)
                .mapToObj(i -> send(sender.apply(i), order, body))
                .toList();
    }

    private static void assertPartlyRefused(List<CompletableFuture<SipText>> flood) {
        List<SipText> responses = flood.stream().map(CompletableFuture::join).toList();
        assertThat(responses.stream().map(SipText::status)).containsOnly(200, 500);
        assertThat(responses)
                .filteredOn(r -> r.status() == 500)
                .allMatch(r -> !r.header("Retry-After").isEmpty());
    }

    @Test
    void theExcessIsRefusedAndAnEmergencyGetsThrough() {
        List<CompletableFuture<SipText>> flood = flood(600, i -> "radio-" + i, "work 100", 100_000);
        assertThat(send("engine-1", "work 0", Body.emergencyReport("mcptt", 48.1, 2.1))
                        .join()
                        .status())
                .isEqualTo(200);
        assertPartlyRefused(flood);
    }

    @Test
    void oneIdentitysFloodLeavesOthersServed() {
        List<CompletableFuture<SipText>> flood = flood(200, i -> "babbler", "work 50", 100_000);
        assertThat(flood(50, i -> "radio-" + i, "work 0", 100))
                .allMatch(response -> response.join().status() == 200);
        assertPartlyRefused(flood);
    }

    @Test
    void sessionsAndTransactionsEndWithTheirMessages() {
        for (String transport : List.of("UDP", "TCP")) {
            for (String method : List.of("MESSAGE", "INVITE", "PUBLISH", "SUBSCRIBE", "BYE", "REGISTER")) {
                core.send(SipPeer.over(transport, core.request(method, Testbed.PSI, "sip:engine-1@ims.a.test")));
            }
            for (int status : List.of(200, 407, 480)) {
                core.answerWith(status);
                assertThat(order(core, "send " + core.route() + ";transport=" + transport))
                        .isEqualTo(Integer.toString(status));
            }
        }
        // The request that asks is itself one of each.
        for (String counter : List.of("Transactions", "activeSipSessions", "activeSipApplicationSessions")) {
            await(counter)
                    .atMost(PATIENCE)
                    .untilAsserted(
                            () -> assertThat(order(core, "count " + counter)).isEqualTo("1"));
        }
        assertThat(core.send(message(core)).status()).isEqualTo(200);
    }
}
