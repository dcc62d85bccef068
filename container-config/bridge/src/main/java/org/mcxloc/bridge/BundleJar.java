package org.mcxloc.bridge;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/**
 * A bundle in a file that does not change while the server runs.
 *
 * @param origin what the operator knows the file as
 */
record BundleJar(Path file, String origin, String symbolicName, Version version) {
    static BundleJar read(Path file, String origin) throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            Manifest manifest = jar.getManifest();
            Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
            String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
            if (name == null) {
                throw new IOException("its manifest has no " + Constants.BUNDLE_SYMBOLICNAME);
            }
            Version version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
            return new BundleJar(file, origin, name.split(";", 2)[0].strip(), version);
        } catch (IllegalArgumentException e) {
            throw new IOException("its " + Constants.BUNDLE_VERSION + " is not a version", e);
        }
    }

    /** Reads every entry, since damage would otherwise show only when a class is first needed. */
    void verify() throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            for (JarEntry entry : jar.stream().toList()) {
                try (InputStream content = jar.getInputStream(entry);
                        CheckedInputStream checked = new CheckedInputStream(content, new CRC32())) {
                    checked.transferTo(OutputStream.nullOutputStream());
                    if (checked.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException("an entry fails its checksum");
                    }
                }
            }
        }
    }
}
