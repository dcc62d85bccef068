package org.mcxloc.settings;

import java.net.InetSocketAddress;
import java.util.Optional;

/**
 * {@code mcxloc.http.cfg}.
 *
 * @param token the operator's; without it only users' access tokens are accepted
 * @param keyStore turns TLS on
 * @param tileUrl a template with {z}, {x} and {y}
 */
public record HttpSettings(
        InetSocketAddress address,
        Optional<String> token,
        Optional<KeyStoreFile> keyStore,
        Optional<String> tileUrl,
        Optional<String> tileAttribution) {
    @Override
    public String toString() {
        return "HttpSettings[" + address + "]";
    }
}
