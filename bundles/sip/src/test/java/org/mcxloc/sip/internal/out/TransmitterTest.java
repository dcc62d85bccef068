package org.mcxloc.sip.internal.out;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransmitterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            503 | 127.0.0.1 | 399 mcxloc "any words"       | true
            503 |           |                              | true
            503 | 127.0.0.1 |                              | false
            503 | 127.0.0.1 | 399 mcxloc.b.test "too busy" | false
            500 | 127.0.0.1 | 399 mcxloc "overloaded"      | false
            408 |           |                              | false
            """)
    void onlyTheContainersOwn503MeansThatTheMessageNeverLeft(int status, String remote, String warning, boolean lost) {
        assertThat(Transmitter.neverLeft(status, () -> remote, warning)).isEqualTo(lost);
    }
}
