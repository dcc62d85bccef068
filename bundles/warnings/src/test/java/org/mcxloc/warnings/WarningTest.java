package org.mcxloc.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarningTest {
    @Test
    void writesTheHeaderOfTheStandard() {
        assertThat(new Warning(141, "user unknown to the participating function").header("mc.a.test"))
                .isEqualTo("399 mc.a.test \"141 user unknown to the participating function\"");
    }

    @Test
    void textAndHostCannotBreakOutOfTheHeader() {
        assertThat(WarningHeader.plain("a\r\nX: y", "\"q\" \\ é😀\r\nVia: x"))
                .isEqualTo("399 mcxloc \"\\\"q\\\" \\\\ ??  Via: x\"");
        assertThat(WarningHeader.plain("::1", "x".repeat(5000))).isEqualTo("399 [::1] \"" + "x".repeat(200) + "\"");
    }

    @Test
    void findsTheCodedWarningAmongOthers() {
        assertThat(Warning.parse(
                        "307 a.test \"101 not ours, this\", 399 b \"no code\" ,399 [::1]:5060  \"193 a \\\"b\\\", c\""))
                .contains(new Warning(193, "a \"b\", c"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "399",
                "399 host 141 text",
                "399 host \"141 open",
                "399 host \"141 x\\",
                "399 host \"1410 x\"",
                "399 host \"099 x\""
            })
    void aHeaderWithNoCodedWarningGivesNone(String value) {
        assertThat(Warning.parse(value)).isEmpty();
    }

    @Property(tries = 300, seed = "1")
    void anyTextIsWrittenAsOnePrintableLineThatParses(@ForAll String text) {
        String header = new Warning(100, text).header("a.test");
        assertThat(header).matches("[ -~]{1,420}");
        assertThat(Warning.parse(header)).map(Warning::code).contains(100);
    }
}
