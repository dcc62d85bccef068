package org.mcxloc.itests.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.User;

/** The further bodies and checks that the tests of a network share. */
final class Documents {
    /** How long it is watched that nothing is sent. */
    private static final Duration QUIET = Duration.ofMillis(300);

    private Documents() {}

    static Body info(String service, String parameters) {
        return new Body(
                "application/vnd.3gpp." + service + "-info+xml",
                "<%1$sinfo xmlns=\"urn:3gpp:ns:%1$sInfo:1.0\"><%1$s-Params>%2$s</%1$s-Params></%1$sinfo>"
                        .formatted(service, parameters));
    }

    static Body callingUser(String service, User user) {
        return info(
                service,
                "<%1$s-calling-user-id type=\"Normal\"><%1$sURI>%2$s</%1$sURI></%1$s-calling-user-id>"
                        .formatted(service, user.mcId()));
    }

    static Body answer(String service, SipText request, double latitude, double longitude) {
        return Body.report(
                service,
                "ReportID=\"" + request.attribute("RequestId") + "\" ReportType=\"NonEmergency\"",
                latitude,
                longitude);
    }

    static Body filteredRequest(String service, String area, boolean inside) {
        return Body.location(service, """
                <Request RequestId="filtered"><anyExt><LocationFilter><AreaIdentifier>%s</AreaIdentifier>\
                <AreaIn>%s</AreaIn></LocationFilter></anyExt></Request>""".formatted(area, inside));
    }

    /** An Update with an area to enter: a square of one degree, north-east of that corner. */
    static Body areaUpdate(String service, String triggerId, int south, int west) {
        String corners =
                corner(south, west) + corner(south + 1, west) + corner(south + 1, west + 1) + corner(south, west + 1);
        return Body.location(service, """
                <Configuration ConfigScope="Update"><TriggeringCriteria><GeographicalAreaChange>\
                <EnterSpecificAreaType TriggerId="%s"><GeographicalArea><PolygonArea>%s</PolygonArea></GeographicalArea>\
                </EnterSpecificAreaType></GeographicalAreaChange></TriggeringCriteria></Configuration>""".formatted(triggerId, corners));
    }

    /** The text of {@code areas.geojson} with one circle of 1 km, whose further properties are in single quotes. */
    static String circle(double latitude, double longitude, String properties) {
        return """
                {'type':'FeatureCollection','features':[{'type':'Feature','properties':{'radius':1000,%s},\
                'geometry':{'type':'Point','coordinates':[%s,%s]}}]}""".formatted(properties, longitude, latitude).replace('\'', '"');
    }

    static void assertPosition(SipText report, double latitude, double longitude) {
        assertThat(List.of(report.element("latitude"), report.element("longitude")))
                .as("the position in %s", report)
                .containsExactly(
                        Integer.toString(Body.latitudeCode(latitude)), Integer.toString(Body.longitudeCode(longitude)));
    }

    static void assertStatus(SipText response, int status) {
        assertThat(response.status()).as("the status of %s", response).isEqualTo(status);
    }

    static void assertWarning(SipText response, int status, int code) {
        assertStatus(response, status);
        assertThat(response.header("Warning")).matches("399 \\S+ \"" + code + " .+\"");
    }

    static void assertQuiet(SipPeer peer, String uri) {
        assertThat(peer.poll(request -> request.uri().equals(uri), QUIET)).isEmpty();
    }

    private static String corner(int latitude, int longitude) {
        return """
                <Corner><longitude type="Normal"><threebytes>%d</threebytes></longitude>\
                <latitude type="Normal"><threebytes>%d</threebytes></latitude></Corner>""".formatted(Body.longitudeCode(longitude), Body.latitudeCode(latitude));
    }
}
