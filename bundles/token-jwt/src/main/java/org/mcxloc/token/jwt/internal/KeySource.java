package org.mcxloc.token.jwt.internal;

import com.nimbusds.jose.jwk.JWKSet;
import java.io.IOException;
import java.text.ParseException;
import java.util.concurrent.CompletableFuture;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TextFiles;

/** The issuer's public keys. A stage fails when they cannot be had. */
interface KeySource {
    int MAX_BYTES = 1 << 20;

    /** The keys, from a cache while that is fresh. */
    CompletableFuture<JWKSet> current();

    /** The keys after another look, for a token that none of them fits. The issuer may have rotated. */
    CompletableFuture<JWKSet> refreshed();

    static JWKSet parse(byte[] bytes) throws IOException {
        if (bytes.length > MAX_BYTES) {
            throw new IOException("it is larger than 1 MiB");
        }
        try {
            return JWKSet.parse(TextFiles.decode("the JWKS", bytes)).toPublicJWKSet();
        } catch (ParseException | SettingsException | RuntimeException e) {
            throw new IOException("it is not a JSON Web Key Set", e);
        }
    }
}
