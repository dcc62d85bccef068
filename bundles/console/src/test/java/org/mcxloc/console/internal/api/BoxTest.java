package org.mcxloc.console.internal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.model.Point;

class BoxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    -1,51,1,52       |  51.5 |   -0.1 | true
                    -1,51,1,52       |  52.5 |   -0.1 | false
                    -1,51,1,52       |  51.5 |    1.1 | false
                    177,-20,-178,-16 | -17.0 |  179.5 | true
                    177,-20,-178,-16 | -17.0 | -179.5 | true
                    177,-20,-178,-16 | -17.0 |      0 | false
                    177,-20,182,-16  | -17.0 | -179.5 | true
                    177,-20,182,-16  | -17.0 | -177.0 | false
                    170,-20,180,-16  | -17.0 | -179.5 | false
                    -180,-90,180,90  |  89.0 |  123.0 | true
                    0,0,0,0          |     0 |      0 | true
                    """)
    void holdsWhatLiesEastOfItsWestEdge(String box, double latitude, double longitude, boolean inside) {
        assertThat(Box.parse(box).contains(Point.ofDegrees(latitude, longitude)))
                .isEqualTo(inside);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1,2,3", "1,2,3,4,", "a,b,c,d", "NaN,0,1,1", "0,5,1,4", "0,-91,1,0", "1e9,0,1,1", "1d,0,2,1"})
    void refusesWhatIsNoBox(String text) {
        assertThatThrownBy(() -> Box.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }
}
