package org.mcxloc.sip.internal.out;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class PacerTest {
    private final Pacer pacer = new Pacer();
    private final List<String> started = new ArrayList<>();

    private void request(String hop, String flow) {
        pacer.request(hop, flow, 2, () -> started.add(flow));
    }

    @Test
    void aLongFlowDoesNotDelayAShortOne() {
        Collections.nCopies(100, "long").forEach(flow -> request("core", flow));
        request("core", "short");
        assertThat(started).containsExactly("long", "long");
        pacer.release("core");
        pacer.release("core");
        assertThat(started).containsExactly("long", "long", "long", "short");
    }

    @Test
    void eachHopHasItsOwnWindow() {
        List.of("a", "b", "c").forEach(flow -> request("dead", flow));
        request("core", "d");
        assertThat(started).containsExactly("a", "b", "d");
    }
}
