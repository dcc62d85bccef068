package org.mcxloc.model;

/**
 * The identity of a mission-critical user: an MCPTT ID, MCVideo ID or MCData ID.
 *
 * @param uri kept with scheme and host in lower case and without parameters; printable ASCII only
 */
public record McId(String uri) {
    /** Brings the URI into the form that is kept, and refuses text that is not one. */
    public McId {
        uri = Uris.canonical(uri, "an MC ID");
    }

    /** The host part, which tells whose system serves the user. */
    public String domain() {
        return Uris.host(uri);
    }

    @Override
    public String toString() {
        return uri;
    }
}
