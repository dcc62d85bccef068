package org.mcxloc.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.xml.Xml.assertRefused;
import static org.mcxloc.xml.Xml.document;
import static org.mcxloc.xml.Xml.read;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Request;
import org.mcxloc.model.wire.Info;

/** Requests, and the lists and info bodies that travel with them. */
class RequestTest {
    private static final String FILTER =
            "<anyExt><LocationFilter><AreaIdentifier> depot </AreaIdentifier><AreaIn>0</AreaIn></LocationFilter></anyExt>";
    private static final McId USER = new McId("sip:engine-1@a.test");

    private final Codec codec = new Codec(1);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<Request RequestID='r' refresh='1'>" + FILTER + "</Request>",
                "<Request RequestId='r' refresh='true'/>" + FILTER,
                FILTER + "<Request RequestId='r' refresh=' true '>" + FILTER + "</Request>"
            })
    void aFilterIsFoundInEitherPlace(String content) throws Exception {
        assertThat(read(document(content)).value())
                .isEqualTo(new Request("r", true, Optional.of(new LocationFilter("depot", false))));
    }

    @Test
    void aFilterThatCannotBeReadRefusesTheRequest() {
        for (String filter : List.of(
                FILTER.replace(">0<", ">no<"),
                FILTER.replace("<AreaIn>0</AreaIn>", ""),
                FILTER.replace("AreaIdentifier", "Area"),
                FILTER.replace("depot", "x".repeat(257)),
                FILTER + FILTER.replace("depot", "yard"),
                "<LocationFilter/>")) {
            assertRefused(document("<Request RequestId='r'>" + filter + "</Request>"), "LocationFilter");
            assertRefused(document("<Request RequestId='r'/>" + filter), "LocationFilter");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "refresh='true' | RequestId",
                "RequestId='a' RequestID='b' | RequestId",
                "RequestId='a' refresh='yes' | refresh"
            })
    void neitherItsIdNorRefreshIsGuessed(String attributes, String cause) {
        assertRefused(document("<Request " + attributes + "/>"), cause);
    }

    @Test
    void aListGivesEachUserOnceInOrderAndCountsTheRest() throws Exception {
        String list = """
                <resource-lists xmlns='urn:ietf:params:xml:ns:resource-lists'><list>
                <entry uri='sip:b@a.test'/><list><entry uri='sip:a@a.test'/><entry uri='SIP:b@A.test'/></list>
                <entry uri='nobody'/><entry/><entry xmlns='urn:other' uri='sip:x@a.test'/><external anchor='x'/>
                </list><list><entry uri='sip:c@a.test'/></list></resource-lists>""";
        Targets targets = codec.readTargets(new Part(MediaTypes.RESOURCE_LISTS, list.getBytes(UTF_8)));
        assertThat(targets.ids()).map(McId::uri).containsExactly("sip:b@a.test", "sip:a@a.test", "sip:c@a.test");
        assertThat(targets.unreadable()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MCPTT   | <associated-group-id type="Normal"><mcpttURI>sip:g@a.test</mcpttURI></associated-group-id><anyExt>
            MCVIDEO | <associated-group-id>sip:g@a.test</associated-group-id><anyExt>
            MCDATA  | <anyExt><associated-group-id>sip:g@a.test</associated-group-id>
            """)
    void aGroupNoticeTakesEachServicesForm(McService service, String group) {
        Optional<AreaNotice> notice = Optional.of(new AreaNotice(Optional.of(new GroupId("sip:g@a.test")), false));
        Part part = codec.write(
                service, new Info(Optional.empty(), Optional.of(USER), Optional.empty(), Optional.empty(), notice));
        assertThat(new String(part.content(), UTF_8))
                .endsWith(
                        ("<Xinfo xmlns=\"urn:3gpp:ns:XInfo:1.0\"><X-Params><X-request-uri type=\"Normal\"><XURI>sip:engine-1@a.test</XURI>"
                                        + "</X-request-uri>" + group
                                        + "<group-geo-area-ind>false</group-geo-area-ind></anyExt></X-Params></Xinfo>")
                                .replace("X", service.token()));
    }

    @Test
    void anInfoParameterThatIsRepeatedOrUnreadableIsDropped() throws Exception {
        String info = """
                <mcdatainfo xmlns='urn:3gpp:ns:mcdataInfo:1.0'><mcdata-Params>
                <mcdata-access-token>a</mcdata-access-token><mcdata-access-token>b</mcdata-access-token>
                <mcdata-request-uri><mcdataString> sip:engine-1@a.test </mcdataString></mcdata-request-uri>
                <mcdata-calling-user-id><mcdataURI>nobody</mcdataURI></mcdata-calling-user-id>
                <anyExt><group-geo-area-ind>true</group-geo-area-ind></anyExt></mcdata-Params></mcdatainfo>""";
        Decoded<Info> decoded = codec.readInfo(new Part(McService.MCDATA.infoType(), info.getBytes(UTF_8)));
        assertThat(decoded.value()).isEqualTo(Info.to(USER));
        assertThat(decoded.dropped())
                .map(Dropped::element)
                .containsExactly("access-token", "calling-user-id", "group-geo-area-ind");
    }
}
