package org.mcxloc.model;

/**
 * The identity of a group.
 *
 * @param uri kept as an {@link McId} is
 */
public record GroupId(String uri) {
    /** Refuses what an {@link McId} would. */
    public GroupId {
        uri = Uris.canonical(uri, "a group ID");
    }

    @Override
    public String toString() {
        return uri;
    }
}
