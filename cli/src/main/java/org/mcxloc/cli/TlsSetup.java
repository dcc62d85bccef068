package org.mcxloc.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.mcxloc.restcomm.transport.Tls;
import org.mcxloc.settings.KeyStoreFile;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.SettingsReader;
import org.mcxloc.settings.TlsSettings;

/** Turns {@code mcxloc.tls.cfg} into what the container needs. */
final class TlsSetup {
    private static final String FILE = "mcxloc.tls.cfg";

    private TlsSetup() {}

    static Optional<TlsSettings> read(Path home) throws IOException {
        // The bundles read the whole home again, so a server without TLS is spared doing it twice.
        if (!Files.exists(home.resolve("etc").resolve(FILE))) {
            return Optional.empty();
        }
        try {
            return SettingsReader.read(home).tls();
        } catch (SettingsException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    static Tls load(TlsSettings settings) throws IOException {
        try {
            KeyStore own = open(settings.keyStore());
            if (!hasKey(own)) {
                throw new IOException(FILE + ": " + settings.keyStore() + " holds no private key");
            }
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(own, settings.keyStore().password().toCharArray());
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(
                    settings.trustStore().isPresent()
                            ? open(settings.trustStore().get())
                            : null);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return new Tls(context, settings.clientCertificates());
        } catch (GeneralSecurityException e) {
            throw new IOException(FILE + ": " + e.getMessage(), e);
        }
    }

    private static boolean hasKey(KeyStore store) throws GeneralSecurityException {
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias)) {
                return true;
            }
        }
        return false;
    }

    private static KeyStore open(KeyStoreFile store) throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(store.file().toFile(), store.password().toCharArray());
    }
}
