package org.mcxloc.console.internal.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;

class SeatsTest {
    private final Seats seats = new Seats(3, 2, 1);

    @Test
    void membersLeaveRoomForEachOtherAndForTheOperator() {
        seats.take(member("engine-1"));
        assertThat(refusal(member("engine-1"))).isEqualTo(429);
        seats.take(member("engine-2"));
        assertThat(refusal(member("engine-3"))).isEqualTo(503);
        seats.take(new Viewer.Operator());
        assertThat(refusal(new Viewer.Operator())).isEqualTo(503);

        seats.leave(member("engine-1"));
        seats.take(member("engine-1"));
        assertThat(seats.taken()).isEqualTo(3);
    }

    private int refusal(Viewer viewer) {
        return assertThrows(Problem.class, () -> seats.take(viewer)).status();
    }

    private static Viewer member(String name) {
        return new Viewer.Member(Map.of(McService.MCPTT, new McId("sip:" + name + "@a.test")), Instant.MAX);
    }
}
