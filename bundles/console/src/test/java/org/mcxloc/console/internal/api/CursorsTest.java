package org.mcxloc.console.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mcxloc.console.internal.access.Viewer;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;

class CursorsTest {
    private final Cursors cursors = node(Optional.empty());
    private final Viewer dispatcher = member("sip:dispatcher@a.test");
    private final Place place = new Place(McService.MCVIDEO, Optional.of("sip:covert-1@a.test"));

    @Test
    void aMembersCursorTellsNothingByContentOrLength() {
        String cursor = cursors.write(place, dispatcher);

        assertThat(new String(Base64.getUrlDecoder().decode(cursor), UTF_8)).doesNotContain("covert");
        assertThat(cursor).hasSameSizeAs(cursors.write(new Place(McService.MCPTT, Optional.empty()), dispatcher));
        assertThat(cursors.read(cursor, dispatcher)).isEqualTo(place);
    }

    @Test
    void aMemberCanUseNoCursorButTheirOwn() {
        for (Viewer other : List.of(member("sip:engine-1@a.test"), new Viewer.Operator())) {
            assertThatThrownBy(() -> cursors.read(cursors.write(place, other), dispatcher))
                    .isInstanceOf(Problem.class);
        }
    }

    @Test
    void theOperatorsCursorServesOnAnotherNode() {
        Viewer operator = new Viewer.Operator();
        assertThat(node(Optional.empty()).read(cursors.write(place, operator), operator))
                .isEqualTo(place);
    }

    @Test
    void aMembersCursorServesOnNodesWithTheSameOperatorsToken() {
        String cursor = node(Optional.of("one token")).write(place, dispatcher);

        assertThat(node(Optional.of("one token")).read(cursor, dispatcher)).isEqualTo(place);
        assertThatThrownBy(() -> node(Optional.of("another")).read(cursor, dispatcher))
                .isInstanceOf(Problem.class);
    }

    @Test
    void nodesWithNoOperatorsTokenShareNoKey() {
        String cursor = cursors.write(place, dispatcher);

        assertThatThrownBy(() -> node(Optional.empty()).read(cursor, dispatcher))
                .isInstanceOf(Problem.class);
    }

    private static Cursors node(Optional<String> operatorsToken) {
        return new Cursors(new CursorKey(() -> operatorsToken));
    }

    private static Viewer member(String id) {
        return new Viewer.Member(Map.of(McService.MCPTT, new McId(id)), Instant.MAX);
    }
}
