package org.mcxloc.authorization;

import java.util.Collection;
import java.util.Optional;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.osgi.annotation.versioning.ProviderType;

/** The users in {@code users.csv}, as a service that follows edits. No call blocks. */
@ProviderType
public interface Directory {
    /** The user's entry. A user who binds by service authorisation need not have one. */
    Optional<DirectoryEntry> find(McId id);

    /** The entry that has a standing binding to the identity. */
    Optional<DirectoryEntry> boundTo(Impu impu);

    /** Every entry. */
    Collection<DirectoryEntry> entries();
}
