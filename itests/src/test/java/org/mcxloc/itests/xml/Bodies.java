package org.mcxloc.itests.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;

/** Documents of our own, as seeds for the fuzzers and as load for the benchmarks. */
final class Bodies {
    /** What a radio sends periodically: a cell, and a coordinate with altitude and accuracy. */
    static final String TYPICAL_REPORT = location("""
            <Report ReportType="NonEmergency">
            <TriggerId>periodic</TriggerId><CurrentLocation>
            <CurrentServingEcgi type="Normal"><Ecgi>0010010000000000001111000011110000</Ecgi></CurrentServingEcgi>
            <CurrentCoordinate><longitude type="Normal"><threebytes>16640001</threebytes></longitude>
            <latitude type="Normal"><threebytes>4030002</threebytes></latitude><anyExt>
            <altitude type="Normal"><twobytes>41</twobytes></altitude>
            <horizontalaccuracy type="Normal"><onebyteunsignedhalfrange>7</onebyteunsignedhalfrange></horizontalaccuracy>
            </anyExt></CurrentCoordinate></CurrentLocation></Report>""");

    static final String OLD_DIALECT = location("""
            <Report ReportId="7" ReportType="Emergency"><mcptt-reporting-uri>sip:engine-1@a.test</mcptt-reporting-uri>
            <CurrentLocation><NeighbouringEcgi>000</NeighbouringEcgi><MbmsSaId>3</MbmsSaId><MbsfnArea>0</MbsfnArea>
            <CurrentCoordinate><longitude>16777216</longitude><latitude>12</latitude></CurrentCoordinate><anyExt>
            <locTimestamp>2030-01-31T12:00:00.25+01:00</locTimestamp><FunctionalAlias>sip:pump@a.test</FunctionalAlias>
            <InterRatType>5G-MBS-to-LTE-MBMS</InterRatType><CL_BearingAndSpeed>3167000105FFFF</CL_BearingAndSpeed>
            <CL_5GMbsfsaArea><NR5GMbsfsaAreaId>00ab12</NR5GMbsfsaAreaId></CL_5GMbsfsaArea>
            </anyExt></CurrentLocation></Report>""");

    static final String REQUEST = location("""
            <Request RequestId="r" refresh="true"><anyExt><LocationFilter>
            <AreaIdentifier>depot</AreaIdentifier><AreaIn>true</AreaIn></LocationFilter></anyExt></Request>""");

    static final String CONFIGURATION = location("""
            <Configuration ConfigScope="Update"><NonEmergencyLocationInformation><GeographicalCoordinate/>
            <minimumIntervalLength>5</minimumIntervalLength></NonEmergencyLocationInformation><TriggeringCriteria>
            <PlmnChange><AnyPlmnChange TriggerId="a"/><ExitSpecificPlmn TriggerId="b">001001</ExitSpecificPlmn></PlmnChange>
            <PeriodicReport TriggerId="c">30</PeriodicReport>
            <McpttSignallingEvent><InitialLogOn TriggerId="d"/></McpttSignallingEvent>
            <GeographicalAreaChange><EnterSpecificArea TriggerId="e"><GeographicalArea><PolygonArea>
            <Corner><longitude>1</longitude><latitude>1</latitude></Corner>
            <Corner><longitude>900</longitude><latitude>1</latitude></Corner>
            <Corner><longitude>1</longitude><latitude>900</latitude></Corner></PolygonArea>
            <EllipsoidArcArea><Center><longitude>1</longitude><latitude>1</latitude></Center><Radius>90</Radius>
            <OffsetAngle>0</OffsetAngle><IncludedAngle>44</IncludedAngle></EllipsoidArcArea>
            <anyExt><InnerBorderWidth>9</InnerBorderWidth></anyExt></GeographicalArea></EnterSpecificArea>
            </GeographicalAreaChange><anyExt><AdaptiveTrigger TriggerId="f"><MinDistance>50</MinDistance></AdaptiveTrigger>
            </anyExt></TriggeringCriteria></Configuration>""");

    static final String INFO = """
            <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params>
            <mcptt-access-token type="Normal"><mcpttString>a.b.c</mcpttString></mcptt-access-token>
            <mcptt-request-uri><mcpttURI>sip:engine-1@a.test</mcpttURI></mcptt-request-uri>
            <associated-group-id>sip:crew@a.test</associated-group-id>
            <anyExt><group-geo-area-ind>true</group-geo-area-ind></anyExt></mcptt-Params></mcpttinfo>""";

    static final String LIST = """
            <resource-lists xmlns="urn:ietf:params:xml:ns:resource-lists"><list><entry uri="sip:%65ngine-1@A.test;x"/>
            <list><entry uri="tel:+1-555-0100"/><entry uri="sip:a@[::1]:5060"/></list></list></resource-lists>""";

    private Bodies() {}

    static Part typicalReport() {
        return new Part(McService.MCPTT.locationType(), TYPICAL_REPORT.getBytes(UTF_8));
    }

    /** A user's key, made from the name, so that both ends know it. */
    static ProtectionKey keyOf(String mcId) {
        byte[] secret = ByteBuffer.allocate(16)
                .putLong(mcId.hashCode())
                .putLong(mcId.length())
                .array();
        return new ProtectionKey(new Party.Client(new McId(mcId)), 0x20000000 | (mcId.hashCode() & 0xFFFFFFF), secret);
    }

    /** The user's row of {@code keys.csv}. */
    static String keyRow(String mcId, String protection) {
        ProtectionKey key = keyOf(mcId);
        return "%s,%08x,%s,%s".formatted(mcId, key.id(), HexFormat.of().formatHex(key.secret()), protection);
    }

    static Hop hop(String mcId, boolean encrypt, boolean sign) {
        return new Hop(List.of(keyOf(mcId)), mcId, true, encrypt, sign);
    }

    private static String location(String content) {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<location-info xmlns=\"urn:3gpp:ns:mcpttLocationInfo:1.0\">"
                + content + "</location-info>";
    }
}
