package org.mcxloc.itests.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** Input past each limit, many times over and all at once, to a server with a heap of 256 MB. */
class SmallHeapIT {
    private static final User ENGINE = User.radio("engine-1");

    private static Body nested(int levels, Body inner) {
        String boundary = "level-" + levels;
        return levels == 0
                ? inner
                : nested(
                        levels - 1,
                        new Body(
                                "multipart/mixed;boundary=" + boundary,
                                "--%1$s\r\nContent-Type: %2$s\r\n\r\n%3$s\r\n--%1$s--\r\n"
                                        .formatted(boundary, inner.type(), inner.text())));
    }

    @Test
    void inputPastEachLimitIsRefusedAndHarmsNothing(@TempDir Path directory) {
        String[] targets = IntStream.range(0, 2001)
                .mapToObj(i -> "sip:unit-" + i + "@mc.a.test")
                .toArray(String[]::new);
        Body report = Body.report("mcptt", 1, 1);
        Map<Body, Integer> refusals = Map.of(
                new Body(report.type(), report.text() + " ".repeat(1_900_000)),
                413,
                Body.multipart(Body.targets(targets), Body.request("mcptt", "1", false)),
                413,
                Body.location("mcptt", "<a>".repeat(70_000) + "</a>".repeat(70_000)),
                400,
                nested(2000, report),
                400,
                new Body(
                        report.type(),
                        report.text().replace("?>", "?><!DOCTYPE a [" + "<!ENTITY e \"x\">".repeat(20_000) + "]>")),
                400);
        try (Testbed bed = new Testbed(directory).users(ENGINE, Fleet.CONTROL).start()) {
            bed.report(ENGINE, "mcptt", 48.1, 2.1);
            refusals.forEach((body, status) -> {
                List<CompletableFuture<SipText>> responses = Stream.generate(
                                () -> bed.core().sendAsync(bed.message(Fleet.CONTROL, "mcptt", body)))
                        .limit(150)
                        .toList();
                assertThat(responses.stream().map(response -> response.join().status()))
                        .contains(status)
                        .isSubsetOf(status, 500);
            });
            bed.ask(Fleet.CONTROL, "mcptt", ENGINE);
            assertThat(bed.core().take(Fleet.CONTROL.impu()).element("latitude"))
                    .isEqualTo(Integer.toString(Body.latitudeCode(48.1)));
        }
    }
}
