package org.mcxloc.audit.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;

/** The stored format: one JSON object on each line, in ASCII, so that no user's text can break or disguise a line. */
final class AuditLines {
    private static final int VERSION = 1;
    private static final int MAX_TEXT = 400;
    private static final JsonFactory JSON = JsonFactory.builder()
            // The default pool is a thread-local, through which a caller's thread would keep this bundle in memory.
            .recyclerPool(JsonRecyclerPools.newBoundedPool(8))
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private AuditLines() {}

    /** The entry with its free text cut to a length that is safe to queue and to keep. */
    static AuditEntry bounded(AuditEntry entry) {
        return new AuditEntry(
                entry.time(),
                entry.service(),
                cut(entry.actor()),
                cut(entry.action()),
                entry.subject(),
                entry.outcome(),
                cut(entry.policy()),
                cut(entry.reason()));
    }

    static byte[] write(AuditEntry entry) {
        ByteArrayOutputStream line = new ByteArrayOutputStream(256);
        try (JsonGenerator json = JSON.createGenerator(line)) {
            json.writeStartObject();
            json.writeNumberField("v", VERSION);
            json.writeStringField("time", entry.time().toString());
            if (entry.service().isPresent()) {
                json.writeStringField("service", entry.service().get().token());
            }
            json.writeStringField("actor", entry.actor());
            json.writeStringField("action", entry.action());
            if (entry.subject().isPresent()) {
                json.writeStringField("subject", entry.subject().get().uri());
            }
            json.writeStringField("outcome", entry.outcome().name().toLowerCase(Locale.ROOT));
            json.writeStringField("policy", entry.policy());
            json.writeStringField("reason", entry.reason());
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException("writing to memory cannot fail", e);
        }
        return line.toByteArray();
    }

    /** The entry on a line; empty if the line is torn, or of another version. */
    static Optional<AuditEntry> read(byte[] bytes, int offset, int length) {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = JSON.createParser(bytes, offset, length)) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                json.nextToken();
                fields.put(json.currentName(), json.getText());
                json.skipChildren();
            }
            if (!String.valueOf(VERSION).equals(fields.get("v"))) {
                return Optional.empty();
            }
            return Optional.of(new AuditEntry(
                    Instant.parse(fields.getOrDefault("time", "")),
                    McService.named(fields.getOrDefault("service", "")),
                    fields.getOrDefault("actor", ""),
                    fields.getOrDefault("action", ""),
                    Optional.ofNullable(fields.get("subject")).map(McId::new),
                    AuditEntry.Outcome.valueOf(
                            fields.getOrDefault("outcome", "").toUpperCase(Locale.ROOT)),
                    fields.getOrDefault("policy", ""),
                    fields.getOrDefault("reason", "")));
        } catch (IOException | IllegalArgumentException | DateTimeException e) {
            return Optional.empty();
        }
    }

    private static String cut(String text) {
        if (text.length() <= MAX_TEXT) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(MAX_TEXT - 1)) ? MAX_TEXT - 1 : MAX_TEXT)
                + "...";
    }
}
