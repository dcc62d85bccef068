package org.mcxloc.cli.common;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.mcxloc.client.TriggerEngine;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.settings.TextFiles;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.Part;

/** Reads an XML Configuration that a user named. */
public final class ConfigurationFile {
    private static final int MAX_MIB = 4;

    private ConfigurationFile() {}

    /** The configuration. Each part of it that is unknown or cannot be read is left out, as a client would, with a warning. */
    public static Decoded<Configuration> read(Path file, int arcRadiusMetres, PrintWriter err) {
        Input input = Input.read(file, MAX_MIB);
        if (!TextFiles.trim(input.text()).startsWith("<")) {
            throw input.fault(1, "is not an XML Configuration (replay takes a profile with --home DIR)");
        }
        Decoded<LocationInfo> read;
        List<String> departures;
        try {
            Codec codec = new Codec(arcRadiusMetres);
            Part part = new Part("application/xml", input.xmlBytes());
            read = codec.readLocation(part);
            departures = codec.departures(part).stream().map(Object::toString).toList();
        } catch (BadBodyException e) {
            throw input.fault(e.line().orElse(0), e.getMessage());
        }
        if (!(read.value() instanceof Configuration configuration)) {
            throw input.fault(0, "holds a " + read.value().getClass().getSimpleName() + ", not a Configuration");
        }
        if (read.encrypted()) {
            throw input.fault(0, "holds encrypted values; use the configuration in clear");
        }
        departures.forEach(text -> err.println(Text.safe("mcxloc: " + input.name() + ": " + text)));
        try {
            new TriggerEngine(InstantSource.system()).configure(configuration);
        } catch (IllegalArgumentException e) {
            throw input.fault(0, e.getMessage());
        }
        return new Decoded<>(read.service(), configuration, read.dropped(), false);
    }
}
