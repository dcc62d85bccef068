package org.mcxloc.settings;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;

/**
 * {@code mcxloc.token.cfg}.
 *
 * @param jwks a file, https or http URI
 * @param audience if present, a token's {@code aud} must hold it
 * @param timeout for fetching the JWKS
 */
public record TokenSettings(String issuer, URI jwks, Optional<String> audience, Duration timeout) {}
