package org.mcxloc.xml.internal;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.McService;

/** The element names that the model knows, and their other spellings. The model itself uses those of MCPTT. */
final class Names {
    /** The names that differ between the services. */
    private static final List<String> OF_SERVICE = List.of(
            "mcptt-reporting-uri",
            "McpttSignallingEvent",
            "mcpttinfo",
            "mcptt-Params",
            "mcptt-access-token",
            "mcptt-request-uri",
            "mcptt-calling-user-id",
            "mcptt-client-id",
            "mcpttURI",
            "mcpttString");

    private static final List<String> OUTSIDE_LOCATION = List.of(
            "associated-group-id",
            "emergency-alert-area-ind",
            "group-geo-area-ind",
            "mcpttBoolean",
            "resource-lists",
            "list",
            "entry");

    /** Spellings from the standard's prose and earlier releases, each with the schema's. */
    private static final Map<String, String> VARIANTS = Map.of(
            "EnterSpecificArea", "EnterSpecificAreaType",
            "ExitSpecificArea", "ExitSpecificAreaType",
            "AdaptiveTrigger", "AddaptiveTrigger",
            "GeographicalCordinate", "GeographicalCoordinate",
            "mcvideoBoolean", "mcpttBoolean",
            "mcdataBoolean", "mcpttBoolean");

    private static final Map<String, String> READ = new HashMap<>(VARIANTS);
    private static final Map<McService, Map<String, String>> WRITTEN = new EnumMap<>(McService.class);

    static {
        Grammar.names().forEach(name -> READ.put(name, name));
        OUTSIDE_LOCATION.forEach(name -> READ.put(name, name));
        for (McService service : McService.values()) {
            Map<String, String> written = new HashMap<>();
            for (String name : OF_SERVICE) {
                String spelling = name.replace("cptt", service.token().substring(1));
                written.put(name, spelling);
                READ.put(spelling, name);
            }
            WRITTEN.put(service, written);
        }
    }

    private Names() {}

    /** The model's name for an element, or null if it is unknown. */
    static @Nullable String read(String spelling) {
        return READ.get(spelling);
    }

    /** How a service spells one of the model's names. */
    static String written(McService service, String name) {
        return WRITTEN.getOrDefault(service, Map.of()).getOrDefault(name, name);
    }
}
