package org.mcxloc.console.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.model.McId;

class QueryTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-01T00:00:00Z",
                "2026-03-01T02:00:00+02:00",
                "2026-03-01T02%3A00%3A00%2B02%3A00",
                "2026-03-01%2000:00:00.000z",
                "2026-03-01+00:00:00+00:00",
                "2026-03-01T00:00Z",
                "2026-03-01"
            })
    void readsTimesAsPeopleWriteThem(String text) {
        assertThat(Query.parse("from=" + text).time("from")).contains(Instant.parse("2026-03-01T00:00:00Z"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-03-01T00:00:00", "01/03/2026", "1772323200", "2026-02-30", "2026-03-01T"})
    void neverGuessesATime(String text) {
        assertThatThrownBy(() -> Query.parse("from=" + text).time("from")).hasMessageStartingWith("from: it must be");
    }

    @Test
    void keepsThePlusOfATelephoneNumberAlsoInTheNextLink() {
        Query next = Query.parse(Query.parse("user=tel:+4930123&service=").with("cursor", "a b"));

        assertThat(next.required("user", McId::new).uri()).isEqualTo("tel:+4930123");
        assertThat(next.required("cursor", Function.identity())).isEqualTo("a b");
        assertThat(next.optional("service", Function.identity())).isEmpty();
    }
}
