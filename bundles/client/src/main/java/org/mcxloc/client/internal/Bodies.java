package org.mcxloc.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.Report;
import org.mcxloc.model.User;
import org.mcxloc.model.wire.Info;
import org.mcxloc.protection.SantuarioProtection;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.Protection;
import org.mcxloc.xml.protection.ProtectionException;

/** Writes and reads one client's message bodies, with its XML protection. All XML stays behind this class. */
public final class Bodies {
    private static final Part POC_SETTINGS = new Part(
            "application/poc-settings+xml",
            "<poc-settings xmlns=\"urn:oma:params:xml:ns:poc:poc-settings\"/>".getBytes(UTF_8));

    /** A body to send, with its Content-Type. */
    public record Body(String type, ByteBuffer content) {
        /** No body at all. */
        public static final Body NONE = new Body("", ByteBuffer.allocate(0));
    }

    /** What a message says. At least one of the two is present. */
    public record Content(Optional<LocationInfo> document, Optional<Info> info) {}

    private final User user;
    private final Codec codec;
    private final Optional<Hop> hop;

    /** Bodies in clear. */
    public Bodies(User user, int arcRadiusMetres) {
        this(user, new Codec(arcRadiusMetres), Optional.empty());
    }

    private Bodies(User user, Codec codec, Optional<Hop> hop) {
        this.user = user;
        this.codec = codec;
        this.hop = hop;
    }

    /** The same, under protection. */
    public Bodies protectedBy(List<ProtectionKey> keys, boolean deriveKeys, boolean encrypt, boolean sign) {
        return new Bodies(user, codec, Optional.of(new Hop(keys, user.id().uri(), deriveKeys, encrypt, sign)));
    }

    /** The client's own report. */
    public Body report(Report report) throws IOException {
        return seal(codec.write(user.service(), report));
    }

    /** A request or configuration for others. */
    public Body about(List<McId> targets, LocationInfo document) throws IOException {
        return seal(codec.writeTargets(targets), codec.write(user.service(), document));
    }

    /** A service authorisation. */
    public Body authorisation(Info credentials) throws IOException {
        return seal(codec.write(user.service(), credentials), POC_SETTINGS);
    }

    /** Reads a body. Empty if it holds nothing for this client's service. */
    public Optional<Content> read(String type, byte[] body) throws Rejection {
        try {
            List<Part> parts = Mime.split(new Part(type, body));
            if (parts.stream().noneMatch(this::isOurs)) {
                return Optional.empty();
            }
            Optional<LocationInfo> document = Optional.empty();
            Optional<Info> info = Optional.empty();
            for (Part part : hop.isPresent() ? Shared.PROTECTION.open(parts, hop.get()) : parts) {
                if (isOurs(part) && MediaTypes.isInfo(part.mediaType())) {
                    info = valueOf(codec.readInfo(part));
                } else if (isOurs(part)) {
                    document = valueOf(codec.readLocation(part));
                }
            }
            return document.isEmpty() && info.isEmpty() ? Optional.empty() : Optional.of(new Content(document, info));
        } catch (BadBodyException e) {
            throw new Rejection(400, String.valueOf(e.getMessage()));
        } catch (ProtectionException e) {
            throw e.failure() == ProtectionException.Failure.INTEGRITY
                    ? new Rejection(403, "139 integrity protection check failed")
                    : undecryptable();
        }
    }

    private boolean isOurs(Part part) {
        String type = part.mediaType();
        return MediaTypes.serviceOf(type).map(user.service()::equals).orElseGet(() -> MediaTypes.isLocation(type));
    }

    private <T> Optional<T> valueOf(Decoded<T> decoded) throws Rejection {
        if (decoded.service() != user.service()) {
            return Optional.empty();
        }
        if (decoded.encrypted()) {
            throw undecryptable();
        }
        return Optional.of(decoded.value());
    }

    private Body seal(Part... parts) throws IOException {
        try {
            Part body = Mime.join(hop.isPresent() ? Shared.PROTECTION.seal(List.of(parts), hop.get()) : List.of(parts));
            return new Body(body.contentType(), ByteBuffer.wrap(body.content()));
        } catch (ProtectionException e) {
            throw new IOException("the message cannot be protected, so it is not sent", e);
        }
    }

    private static Rejection undecryptable() {
        return new Rejection(403, "140 unable to decrypt XML content");
    }

    /** Loaded by the first client that has keys. */
    private static final class Shared {
        static final Protection PROTECTION = new SantuarioProtection();
    }
}
