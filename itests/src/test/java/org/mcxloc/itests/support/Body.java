package org.mcxloc.itests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A body or a body part, written by hand so that tests do not rest on the codec that they test. */
public record Body(String type, String text) {
    /** The lower-case names of the three services. */
    public static final List<String> SERVICES = List.of("mcptt", "mcvideo", "mcdata");

    public byte[] bytes() {
        return text.getBytes(UTF_8);
    }

    /** A location document with this content under its root. */
    public static Body location(String service, String content) {
        return new Body(
                "application/vnd.3gpp." + service + "-location-info+xml",
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?><location-info xmlns=\"urn:3gpp:ns:%sLocationInfo:1.0\">%s</location-info>"
                        .formatted(service, content));
    }

    public static Body report(String service, double latitude, double longitude) {
        return report(service, "ReportType=\"NonEmergency\"", latitude, longitude);
    }

    public static Body emergencyReport(String service, double latitude, double longitude) {
        return report(service, "ReportType=\"Emergency\"", latitude, longitude);
    }

    /** A report with these attributes, such as {@code ReportID="7" ReportType="NonEmergency"}. */
    public static Body report(String service, String attributes, double latitude, double longitude) {
        return location(service, """
                <Report %s><CurrentLocation><CurrentCoordinate>\
                <longitude type="Normal"><threebytes>%d</threebytes></longitude>\
                <latitude type="Normal"><threebytes>%d</threebytes></latitude>\
                </CurrentCoordinate></CurrentLocation></Report>""".formatted(attributes, longitudeCode(longitude), latitudeCode(latitude)));
    }

    public static Body request(String service, String requestId, boolean refresh) {
        return location(
                service, "<Request RequestId=\"%s\"%s/>".formatted(requestId, refresh ? " refresh=\"true\"" : ""));
    }

    /** A resource list. */
    public static Body targets(String... mcIds) {
        return new Body(
                "application/resource-lists+xml",
                Arrays.stream(mcIds)
                        .map(id -> "<entry uri=\"" + id + "\"/>")
                        .collect(Collectors.joining(
                                "",
                                "<resource-lists xmlns=\"urn:ietf:params:xml:ns:resource-lists\"><list>",
                                "</list></resource-lists>")));
    }

    /** The part itself if there is only one. */
    public static Body multipart(Body... parts) {
        if (parts.length == 1) {
            return parts[0];
        }
        return new Body(
                "multipart/mixed;boundary=next-part",
                Arrays.stream(parts)
                        .map(part -> "--next-part\r\nContent-Type: " + part.type + "\r\n\r\n" + part.text + "\r\n")
                        .collect(Collectors.joining("", "", "--next-part--\r\n")));
    }

    /** TS 23.032 6.1: a sign bit and 23 bits. */
    public static int latitudeCode(double degrees) {
        int magnitude = (int) Math.min(Math.abs(degrees) * (1 << 23) / 90, (1 << 23) - 1);
        return degrees < 0 ? magnitude + (1 << 23) : magnitude;
    }

    /** TS 23.032 6.1: 24 bits in two's complement. */
    public static int longitudeCode(double degrees) {
        return (int) Math.floor(degrees * (1 << 24) / 360) & 0xFFFFFF;
    }
}
