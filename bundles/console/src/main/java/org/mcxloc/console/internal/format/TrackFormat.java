package org.mcxloc.console.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.jetty.http.QuotedQualityCSV;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.console.internal.http.Problem;

/** The formats in which history can be had. */
public enum TrackFormat {
    GEOJSON(GeoJson.TYPE),
    GPX("application/gpx+xml"),
    CSV("text/csv;charset=utf-8;header=present");

    private final String type;

    TrackFormat(String type) {
        this.type = type;
    }

    /** The format of that name. */
    public static TrackFormat named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "geojson", "json" -> GEOJSON;
            case "gpx" -> GPX;
            case "csv" -> CSV;
            default -> throw new IllegalArgumentException("it must be geojson, gpx or csv");
        };
    }

    /** The format that an Accept header likes best, or 406. */
    public static TrackFormat accepted(String header) {
        QuotedQualityCSV ranges = new QuotedQualityCSV(QuotedQualityCSV.MOST_SPECIFIC_MIME_ORDERING);
        ranges.addValue(header);
        for (String range : ranges) {
            Optional<TrackFormat> format = switch (range.split(";", 2)[0].toLowerCase(Locale.ROOT)) {
                case GeoJson.TYPE, Json.TYPE, "application/*", "*/*" -> Optional.of(GEOJSON);
                case "application/gpx+xml" -> Optional.of(GPX);
                case "text/csv", "text/*" -> Optional.of(CSV);
                default -> Optional.empty();
            };
            if (format.isPresent()) {
                return format.get();
            }
        }
        throw new Problem(406, "History comes as application/geo+json, application/gpx+xml or text/csv.");
    }

    /** The media type. */
    public String type() {
        return type;
    }

    /** Starts a document. */
    public TrackWriter open(OutputStream out) throws IOException {
        return switch (this) {
            case GEOJSON -> new GeoJsonTrack(out);
            case GPX -> new GpxTrack(out);
            case CSV -> new CsvTrack(out);
        };
    }
}
