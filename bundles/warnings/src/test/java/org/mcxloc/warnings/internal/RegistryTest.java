package org.mcxloc.warnings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mcxloc.model.McService.MCDATA;
import static org.mcxloc.model.McService.MCPTT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcxloc.model.McService;
import org.mcxloc.warnings.Cause;
import org.mcxloc.warnings.Warning;
import org.mcxloc.warnings.WarningCodes;

class RegistryTest {
    private final Registry registry = new Registry();

    @ParameterizedTest
    @EnumSource(McService.class)
    void holdsTheWholeTableOfEachService(McService service) throws IOException {
        Path table = Path.of(
                System.getProperty("mcxloc.shared", "absent"), "spec/tables/warnings-" + service.token() + ".tsv");
        assumeTrue(Files.exists(table), "needs the reference material in ../shared");
        assertThat(registry.all(service))
                .map(warning -> warning.code() + "\t" + warning.text())
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(table).stream().skip(1).toList());
    }

    @ParameterizedTest
    @CsvSource({"MCPTT, 164, 192, 193, 194", "MCVIDEO, 166, 191, 192, 193", "MCDATA, 228, 244, 245, 246"})
    void eachCauseHasItsServicesCode(McService service, int tooMany, int list, int request, int configure) {
        assertThat(Cause.values())
                .extracting(cause -> registry.of(service, cause).code())
                .containsExactly(100, 101, 139, 140, 141, tooMany, list, request, configure);
        assertThat(registry.of(service, Cause.NOT_ALLOWED, "local policy $1").text())
                .isEqualTo("function not allowed due to local policy $1");
    }

    @Test
    void aBundleAddsAndRenumbersUntilItGoes() {
        Warning added = new Warning(900, "radio stunned");
        Map<String, Object> properties = add(1, 0, new Codes(Map.of(193, 194, 194, 193), List.of(added), false));
        assertThat(registry.of(MCPTT, Cause.MAY_NOT_REQUEST))
                .isEqualTo(new Warning(194, "user not authorized to request location information"));
        assertThat(registry.find(MCPTT, 900)).contains(added);
        assertThat(registry.find(MCDATA, 900)).isEmpty();
        registry.removeCodes(properties);
        assertThat(registry.all(MCPTT)).isEqualTo(new Registry().all(MCPTT));
    }

    @Test
    void theHighestRankingHasTheLastWord() {
        add(1, 5, new Codes(Map.of(), List.of(new Warning(141, "high")), false));
        add(2, 1, new Codes(Map.of(), List.of(new Warning(141, "low")), false));
        assertThat(registry.of(MCPTT, Cause.USER_UNKNOWN).text()).isEqualTo("high");
    }

    @Test
    void codesThatBreakARuleAreLeftOutWhole() {
        List<Warning> added = List.of(new Warning(900, "fine in itself"));
        add(1, 0, new Codes(Map.of(141, 101), added, false));
        add(2, 0, new Codes(Map.of(141, 301), added, false));
        add(3, 0, new Codes(Map.of(777, 778), added, false));
        add(4, 0, new Codes(Map.of(), List.of(new Warning(350, "reserved")), false));
        add(5, 0, new Codes(null, added, false));
        assertThat(registry.all(MCPTT)).isEqualTo(new Registry().all(MCPTT));
    }

    @Test
    void anInterworkingFunctionMayUseTheReservedRange() {
        add(1, 0, new Codes(Map.of(), List.of(new Warning(301, "talkgroup busy")), true));
        assertThat(registry.find(MCPTT, 301)).contains(new Warning(301, "talkgroup busy"));
    }

    private Map<String, Object> add(long id, int ranking, WarningCodes codes) {
        Map<String, Object> properties = Map.of("service.id", id, "service.ranking", ranking);
        registry.addCodes(codes, properties);
        return properties;
    }

    private record Codes(Map<Integer, Integer> moves, List<Warning> additions, boolean interworking)
            implements WarningCodes {
        @Override
        public Map<Integer, Integer> renumbered(McService service) {
            return service == MCPTT ? moves : Map.of();
        }

        @Override
        public List<Warning> added(McService service) {
            return service == MCPTT ? additions : List.of();
        }
    }
}
