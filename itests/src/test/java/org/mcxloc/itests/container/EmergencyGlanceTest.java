package org.mcxloc.itests.container;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The transport and the SIP bundle each choose what to refuse last, without parsing. An emergency must pass both. */
class EmergencyGlanceTest {
    private static final List<String> JUDGES =
            List.of("org.mcxloc.restcomm.transport.Frame", "org.mcxloc.sip.internal.in.Exchange");

    private static void assertBothJudge(String body, boolean emergency) throws ReflectiveOperationException {
        for (String judge : JUDGES) {
            Method glance = Class.forName(judge).getDeclaredMethod("seemsEmergency", byte[].class);
            glance.setAccessible(true);
            for (Charset charset : List.of(UTF_8, UTF_16, UTF_16LE)) {
                assertThat(glance.invoke(null, (Object) body.getBytes(charset)))
                        .as("%s in %s", judge, charset)
                        .isEqualTo(emergency);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <Report ReportType="Emergency">                                         | true
            <l:Report ReportType = ' emergency '>                                   | true
            <!-- ReportType is set by the button --><Report ReportType='EMERGENCY'> | true
            <Report ReportType='nonemergency'>                                      | false
            <Report ReportID="Emergency" ReportType="NonEmergency">                 | false
            <Request RequestId="Emergency">                                         | false
            <EmergencyLocationInformation/>                                         | false
            """)
    void onlyAnEmergencyReportIsRefusedLast(String body, boolean emergency) throws ReflectiveOperationException {
        assertBothJudge(body, emergency);
    }

    @Test
    void onlyTheFirst64KibibytesAreLookedAt() throws ReflectiveOperationException {
        String report = "<Report ReportType='Emergency'>";
        assertBothJudge(" ".repeat(30_000) + report + " ".repeat(100_000), true);
        assertBothJudge(" ".repeat(64 * 1024) + report, false);
    }
}
