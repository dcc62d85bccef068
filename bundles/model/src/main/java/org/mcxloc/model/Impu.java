package org.mcxloc.model;

/**
 * A public identity by which the SIP core knows a device or a server.
 *
 * @param uri a sip or tel URI, kept as an {@link McId} is
 */
public record Impu(String uri) {
    /** Refuses what an {@link McId} would. */
    public Impu {
        uri = Uris.canonical(uri, "a public identity");
    }

    @Override
    public String toString() {
        return uri;
    }
}
