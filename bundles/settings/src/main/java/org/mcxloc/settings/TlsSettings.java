package org.mcxloc.settings;

import java.net.InetSocketAddress;
import java.util.Optional;

/**
 * {@code mcxloc.tls.cfg}: SIP over TLS. It is read at start.
 *
 * @param trustStore the authorities to trust, in place of the JDK's
 * @param clientCertificates whether whoever connects must show a trusted certificate
 */
public record TlsSettings(
        InetSocketAddress address,
        KeyStoreFile keyStore,
        Optional<KeyStoreFile> trustStore,
        boolean clientCertificates) {}
