package org.mcxloc.restcomm.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final long HEAP = 256 << 20;

    private static long transactionsWith(String header) {
        byte[] head = ("MESSAGE sip:location@mc.a.test SIP/2.0\r\n" + header + "\r\n\r\n").getBytes(ISO_8859_1);
        return new Limits(HEAP, 1, Duration.ZERO, Duration.ZERO, Duration.ZERO)
                .transactions(Frame.of(head, head.length));
    }

    /** The sizes are what a heap histogram shows for each such request while it waits for the store. */
    @Test
    void unansweredRequestsFitTheHeapWhateverTheirHeaders() {
        assertThat(transactionsWith("Subject: x")).isEqualTo(4096);
        assertThat(transactionsWith("Subject: " + "x".repeat(60_000)) * 72_000).isLessThan(HEAP * 2 / 3);
        assertThat(transactionsWith("Contact: " + "<sip:a>,".repeat(950)) * 406_000)
                .isLessThan(HEAP * 2 / 3);
    }
}
