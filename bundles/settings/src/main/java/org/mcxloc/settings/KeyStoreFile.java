package org.mcxloc.settings;

import java.nio.file.Path;

/** A PKCS #12 file and its password. */
public record KeyStoreFile(Path file, String password) {
    @Override
    public String toString() {
        return file.toString();
    }
}
