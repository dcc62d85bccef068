package org.mcxloc.itests.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** MCPTT reports with more in them than a position. */
final class Reports {
    private Reports() {}

    static void emergency(Testbed bed, User user, double latitude, double longitude) {
        send(bed, user, Body.emergencyReport("mcptt", latitude, longitude));
    }

    static void withNoLocation(Testbed bed, User user, boolean emergency) {
        Body whole = emergency ? Body.emergencyReport("mcptt", 0, 0) : Body.report("mcptt", 0, 0);
        String text = whole.text().replaceFirst("(?s)<CurrentLocation>.*</CurrentLocation>", "<CurrentLocation/>");
        send(bed, user, new Body(whole.type(), text));
    }

    static void measuredAt(Testbed bed, User user, Instant time, double latitude, double longitude) {
        withExtension(bed, user, latitude, longitude, "<locTimestamp>%s</locTimestamp>".formatted(time));
    }

    static void withAlias(Testbed bed, User user, String alias, double latitude, double longitude) {
        String escaped = alias.replace("&", "&amp;").replace("<", "&lt;");
        withExtension(bed, user, latitude, longitude, "<FunctionalAlias>%s</FunctionalAlias>".formatted(escaped));
    }

    static void send(Testbed bed, User user, Body report) {
        assertThat(bed.send(user, "mcptt", report).status()).isEqualTo(200);
    }

    private static void withExtension(Testbed bed, User user, double latitude, double longitude, String element) {
        Body plain = Body.report("mcptt", latitude, longitude);
        String end = "</CurrentLocation>";
        send(bed, user, new Body(plain.type(), plain.text().replace(end, "<anyExt>" + element + "</anyExt>" + end)));
    }
}
