package org.mcxloc.model;

import java.util.Arrays;
import java.util.Optional;

/** One of the three mission-critical services. They share every procedure and differ only in these names. */
public enum McService {
    /** Push to talk, TS 24.379. */
    MCPTT("mcptt"),
    /** Video, TS 24.281. */
    MCVIDEO("mcvideo"),
    /** Data, TS 24.282. */
    MCDATA("mcdata");

    private final String token;

    McService(String token) {
        this.token = token;
    }

    /** The service with that name, in any letter case. */
    public static Optional<McService> named(String name) {
        return Arrays.stream(values())
                .filter(s -> s.token.equalsIgnoreCase(name))
                .findFirst();
    }

    /** The lower-case name from which the standard builds all the others, such as {@code mcptt}. */
    public String token() {
        return token;
    }

    /** The IMS communication service identifier. */
    public String icsi() {
        return "urn:urn-7:3gpp-service.ims.icsi." + token;
    }

    /** The media type of a location body. */
    public String locationType() {
        return "application/vnd.3gpp." + token + "-location-info+xml";
    }

    /** The media type of an info body. */
    public String infoType() {
        return "application/vnd.3gpp." + token + "-info+xml";
    }

    /** The XML namespace of a location body. */
    public String locationNamespace() {
        return "urn:3gpp:ns:" + token + "LocationInfo:1.0";
    }

    /** The XML namespace of an info body. */
    public String infoNamespace() {
        return "urn:3gpp:ns:" + token + "Info:1.0";
    }
}
