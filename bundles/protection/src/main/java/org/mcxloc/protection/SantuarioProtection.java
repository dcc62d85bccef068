package org.mcxloc.protection;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.apache.xml.security.Init;
import org.mcxloc.protection.internal.Decryption;
import org.mcxloc.protection.internal.DerivedKeys;
import org.mcxloc.protection.internal.Encryption;
import org.mcxloc.protection.internal.KeyNames;
import org.mcxloc.protection.internal.Signatures;
import org.mcxloc.protection.internal.ValueCipher;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.Protection;
import org.mcxloc.xml.protection.ProtectionException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The {@link Protection} service. Without OSGi, construct it once and share it. */
@Component(service = Protection.class, immediate = true)
public final class SantuarioProtection implements Protection {
    private final DerivedKeys derived = new DerivedKeys();

    /** Registers Santuario's algorithms. */
    @Activate
    public SantuarioProtection() {
        Init.init();
    }

    @Override
    public List<Part> open(List<Part> parts, Hop hop) throws ProtectionException, BadBodyException {
        List<Part> verified = Signatures.verify(parts, derived.forSigning(hop), hop.sign());
        ValueCipher cipher = new ValueCipher(derived.forEncrypting(hop));
        List<Part> opened = new ArrayList<>();
        for (Part part : verified) {
            opened.add(Decryption.of(part, cipher));
        }
        return List.copyOf(opened);
    }

    @Override
    public List<Part> seal(List<Part> parts, Hop hop) throws ProtectionException {
        if ((hop.encrypt() || hop.sign()) && hop.keys().isEmpty()) {
            throw new ProtectionException(ProtectionException.Failure.NO_KEY);
        }
        List<Part> sealed = parts;
        if (hop.encrypt()) {
            ValueCipher cipher = new ValueCipher(derived.forEncrypting(hop));
            sealed = parts.stream().map(part -> Encryption.of(part, cipher)).toList();
        }
        return hop.sign() ? Signatures.sign(sealed, derived.forSigning(hop).get(0)) : sealed;
    }

    @Override
    public OptionalInt keyId(List<Part> parts) throws BadBodyException {
        return KeyNames.first(parts);
    }
}
