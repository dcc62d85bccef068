package org.mcxloc.xml;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mcxloc.model.McService;
import org.mcxloc.xml.internal.Cursor;

/** Tells the bodies apart. Each method takes a {@link Part#mediaType()}. */
public final class MediaTypes {
    /** A list of targets (RFC 4826). */
    public static final String RESOURCE_LISTS = "application/resource-lists+xml";

    /** The signatures of a message's other parts, in all three services. */
    public static final String SIGNATURES = "application/vnd.3gpp.mcptt-signed+xml";

    /** A whole SIP message, as a third-party REGISTER carries it. */
    public static final String MESSAGE_SIP = "message/sip";

    /** The standard prints this in places, and some clients follow it. */
    private static final String LOCATION_MISPRINT = "application/vnd.3gpp.location-info+xml";

    private static final Map<String, McService> LOCATION = by(McService::locationType);
    private static final Map<String, McService> INFO = by(McService::infoType);

    private MediaTypes() {}

    /** Whether it is a location body of any service, or the misprint that names none. */
    public static boolean isLocation(String mediaType) {
        return LOCATION.containsKey(mediaType) || mediaType.equals(LOCATION_MISPRINT);
    }

    /** Whether it is an info body of any service. */
    public static boolean isInfo(String mediaType) {
        return INFO.containsKey(mediaType);
    }

    /** The service that a location or info type names. */
    public static Optional<McService> serviceOf(String mediaType) {
        return Optional.ofNullable(LOCATION.getOrDefault(mediaType, INFO.get(mediaType)));
    }

    /** The media type that goes with a document's root element, for a file that has none. Empty for other XML. */
    public static Optional<String> detect(byte[] document) throws BadBodyException {
        return Cursor.mediaTypeOf(new Part("application/xml", document));
    }

    private static Map<String, McService> by(Function<McService, String> type) {
        return Arrays.stream(McService.values()).collect(Collectors.toUnmodifiableMap(type, service -> service));
    }
}
