package org.mcxloc.sip.internal.in;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.model.Impu;

class HeadersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <sip:a@ims.test>                                  | sip:a@ims.test
            sip:a@IMS.test                                    | sip:a@ims.test
            Engine 1 <sip:a@ims.test;user=phone>              | sip:a@ims.test
            <tel:+44-20-7946>, <sip:a@ims.test>               | tel:+44207946 sip:a@ims.test
            sip:a@ims.test , tel:+1555                        | sip:a@ims.test tel:+1555
            "x <sip:chief@ims.test>, y" <sip:a@ims.test>      | sip:a@ims.test
            "x \\" <sip:chief@ims.test>" <sip:a@ims.test>     | sip:a@ims.test
            <sip:a,b@ims.test>                                | sip:a,b@ims.test
            "never closed <sip:chief@ims.test>                | ``
            <sip:a@ims.test                                   | ``
            anonymous                                         | ``
            """)
    void onlyTheAssertedUrisCount(String line, String expected) {
        assertThat(Headers.identities(line).stream().map(Impu::uri).collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @Test
    void expiresIsCappedAtThirtyTwoBits() {
        assertThat(Headers.seconds(" 600 ")).hasSeconds(600);
        assertThat(Headers.seconds("99999999999999999999999")).hasSeconds(4_294_967_295L);
        assertThatThrownBy(() -> Headers.seconds("-1")).hasMessageContaining("Expires");
    }
}
