package org.mcxloc.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.Request;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.wire.Info;

class RoundTripTest {
    private final Codec codec = new Codec(1);

    @Property(tries = 300, seed = "1")
    void reportsAndRequestsComeBackUnchanged(@ForAll long seed, @ForAll McService service) throws Exception {
        Documents documents = new Documents(seed, false);
        for (LocationInfo document : List.of(documents.report(), documents.request())) {
            Part part = codec.write(service, document);
            assertThat(part.contentType()).isEqualTo(service.locationType());
            assertThat(codec.readLocation(part)).isEqualTo(new Decoded<>(service, document, List.of(), false));
            assertThat(codec.departures(part)).isEmpty();
        }
    }

    @Property(tries = 150, seed = "2")
    void configurationsComeBackUnchangedButForTheOrderOfTriggers(@ForAll long seed, @ForAll McService service)
            throws Exception {
        for (Configuration sent : new Documents(seed, false).configuration().documents()) {
            Part part = codec.write(service, sent);
            Configuration read = (Configuration) codec.readLocation(part).value();
            assertThat(read.scope()).isEqualTo(sent.scope());
            assertThat(read.nonEmergency()).isEqualTo(sent.nonEmergency());
            assertThat(read.emergency()).isEqualTo(sent.emergency());
            assertThat(read.triggers()).containsExactlyInAnyOrderElementsOf(sent.triggers());
            assertThat(read.emergencyTriggers()).containsExactlyInAnyOrderElementsOf(sent.emergencyTriggers());
            assertThat(codec.departures(part)).isEmpty();
        }
    }

    @Property(tries = 200, seed = "3")
    void infoBodiesAndListsComeBackUnchanged(@ForAll long seed, @ForAll McService service) throws Exception {
        Documents documents = new Documents(seed, false);
        Info info = documents.info();
        assertThat(codec.readInfo(codec.write(service, info)))
                .isEqualTo(new Decoded<>(service, info, List.of(), false));
        List<McId> ids = Stream.generate(documents::user).limit(5).distinct().toList();
        assertThat(codec.readTargets(codec.writeTargets(ids))).isEqualTo(new Targets(ids, 0, false));
    }

    @ParameterizedTest
    @EnumSource(McService.class)
    void whatIsWrittenValidatesWhateverTextTheModelHolds(McService service) throws Exception {
        String schema = service.token() + "-location-info";
        for (int seed = 0; seed < 60; seed++) {
            Documents documents = new Documents(seed, true);
            Request request = documents.request();
            Shared.validate(schema, codec.write(service, documents.report()));
            // Only the MCPTT schema has room for a filter.
            if (service == McService.MCPTT || request.filter().isEmpty()) {
                Shared.validate(schema, codec.write(service, request));
            }
            Shared.validate(
                    schema,
                    codec.write(service, documents.configuration().documents().get(0)));
            if (service != McService.MCDATA) {
                Shared.validate(service.token() + "-info-excerpt", codec.write(service, documents.info()));
            }
        }
    }

    @Test
    void aConfigurationThatNeedsTwoDocumentsIsNotWrittenAsOne() {
        Trigger first = new Trigger.Distance("a", 1);
        Configuration two = new Configuration(
                Configuration.Scope.FULL,
                Optional.empty(),
                Optional.empty(),
                List.of(first, first.withId("b")),
                List.of());
        assertThatIllegalArgumentException().isThrownBy(() -> codec.write(McService.MCPTT, two));
    }

    @Test
    void aRadiusIsCountedInTheUnitOfTheCodec() throws Exception {
        Area circle = Area.of(Arc.circle(new Point(1, 2), 1000));
        Configuration sent = new Configuration(
                Configuration.Scope.FULL,
                Optional.empty(),
                Optional.empty(),
                List.of(new Trigger.Geographic("a", Trigger.Direction.ENTER, circle)),
                List.of());
        Part part = new Codec(5).write(McService.MCPTT, sent);
        assertThat(new String(part.content(), UTF_8)).contains("<Radius>200</Radius>");
        assertThat(new Codec(5).readLocation(part).value()).isEqualTo(sent);
    }
}
