package org.mcxloc.itests.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcxloc.warnings.Warning;
import org.mcxloc.warnings.WarningHeader;

/** Whatever the text, a Warning header is parsed without an exception and written as one harmless line. */
class WarningFuzzTest {
    static Stream<Arguments> header() {
        return Stream.of(
                Arguments.of((Object) "307 a \"b, c\", 399 [::1]:5060 \"141 user \\\"unknown\\\"\"".getBytes(UTF_8)));
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void header(byte @NotNull [] bytes) {
        String text = new String(bytes, UTF_8);
        assertThat(Warning.parse(WarningHeader.plain(text, "100 " + text)).map(Warning::text))
                .get()
                .asString()
                .matches("[ -~]{0,196}");
        Warning.parse(text)
                .ifPresent(warning -> assertThat(Warning.parse(warning.header("a.test")))
                        .map(Warning::code)
                        .contains(warning.code()));
    }
}
