package org.mcxloc.console.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import org.mcxloc.console.internal.access.Viewer;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.model.McService;

/**
 * Turns a {@link Place} into a cursor and back. A store's cursor may name a user who is hidden from a member, so a
 * member's cursor is padded and encrypted, and serves only that member.
 */
final class Cursors {
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    /** More than a cursor that holds the longest identity, so that all have one length. */
    private static final int BLOCK = 400;

    private final SecureRandom random = new SecureRandom();
    private final CursorKey key;

    Cursors(CursorKey key) {
        this.key = key;
    }

    String write(Place place, Viewer viewer) {
        byte[] text = (place.service().token() + " " + place.cursor().orElse("")).getBytes(UTF_8);
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(viewer instanceof Viewer.Member ? seal(text, viewer) : text);
    }

    Place read(String cursor, Viewer viewer) {
        try {
            byte[] bytes = Base64.getUrlDecoder().decode(cursor);
            String[] parts = new String(viewer instanceof Viewer.Member ? unseal(bytes, viewer) : bytes, UTF_8)
                    .replace("\0", "")
                    .split(" ", 2);
            Optional<McService> service = McService.named(parts[0]);
            if (service.isEmpty() || parts.length < 2) {
                throw foreign();
            }
            return new Place(service.get(), Optional.of(parts[1]).filter(rest -> !rest.isEmpty()));
        } catch (IllegalArgumentException | GeneralSecurityException e) {
            throw foreign();
        }
    }

    static Problem foreign() {
        return Problem.badRequest("cursor: this server did not give it for this query. Start again without it.");
    }

    private byte[] seal(byte[] text, Viewer viewer) {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce, viewer)
                    .doFinal(Arrays.copyOf(text, (text.length / BLOCK + 1) * BLOCK));
            return ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                    .put(nonce)
                    .put(sealed)
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has AES-GCM", e);
        }
    }

    private byte[] unseal(byte[] bytes, Viewer viewer) throws GeneralSecurityException {
        if (bytes.length < NONCE_BYTES + BLOCK) {
            throw foreign();
        }
        return cipher(Cipher.DECRYPT_MODE, Arrays.copyOf(bytes, NONCE_BYTES), viewer)
                .doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES);
    }

    private Cipher cipher(int mode, byte[] nonce, Viewer viewer) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key.current(), new GCMParameterSpec(TAG_BITS, nonce));
        cipher.updateAAD(viewer.name().getBytes(UTF_8));
        return cipher;
    }
}
