package org.mcxloc.xml.protection;

import java.util.List;
import java.util.OptionalInt;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Part;
import org.osgi.annotation.versioning.ProviderType;

/** Protects the parts of a message for one hop. Thread-safe. */
@ProviderType
public interface Protection {
    /** Verifies, whenever signatures are present or required, then decrypts. The signatures part is removed. */
    List<Part> open(List<Part> parts, Hop hop) throws ProtectionException, BadBodyException;

    /** Encrypts, then signs, as far as the hop asks. The parts are ones that {@link Codec} wrote. */
    List<Part> seal(List<Part> parts, Hop hop) throws ProtectionException;

    /** The first key ID that the parts name, for a sender who is not known until they are decrypted. */
    OptionalInt keyId(List<Part> parts) throws BadBodyException;
}
