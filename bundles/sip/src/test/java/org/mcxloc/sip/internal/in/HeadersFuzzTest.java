package org.mcxloc.sip.internal.in;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcxloc.model.Impu;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;

/** The build runs the seeds; with {@code JAZZER_FUZZ=1} and one method selected, Jazzer searches. */
class HeadersFuzzTest {
    static Stream<Arguments> identities() {
        return seeds(
                "\"Engine, \\\"1\\\"\" <sips:a%41@IMS.test:5061;user=phone>, tel:+44-20-7946;ext=1", "sip:a@[::1]");
    }

    @MethodSource
    @FuzzTest(maxDuration = "60s")
    void identities(byte @NotNull [] bytes) {
        String text = new String(bytes, UTF_8);
        for (Impu found : Headers.identities(text)) {
            assertThat(Headers.identities("<" + found.uri() + ">")).containsExactly(found);
            assertThat(found.uri()).doesNotContain("\r", "\n", "<", ">", "\"", " ");
        }
        // RFC 3261 25.1: whatever a user calls themselves, a core that quotes it asserts only the URI.
        String name = '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        assertThat(Headers.identities(name + " <sip:a@ims.test>")).containsExactly(new Impu("sip:a@ims.test"));
    }

    static Stream<Arguments> expires() {
        return seeds(" 600 ", "4294967296", "-1");
    }

    @MethodSource
    @FuzzTest(maxDuration = "60s")
    void expires(byte @NotNull [] bytes) {
        String text = new String(bytes, UTF_8);
        try {
            assertThat(Headers.seconds(text))
                    .hasSeconds(new BigInteger(text.strip())
                            .min(BigInteger.valueOf(4_294_967_295L))
                            .longValueExact());
        } catch (RefusedException refused) {
            assertThat(refused.refusal()).isEqualTo(Refusal.BAD_REQUEST);
            assertThat(text.strip()).doesNotMatch("[0-9]+");
        }
    }

    private static Stream<Arguments> seeds(String... texts) {
        return Stream.of(texts).map(text -> Arguments.of((Object) text.getBytes(UTF_8)));
    }
}
