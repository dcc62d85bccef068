package org.mcxloc.sip.internal.wire;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcxloc.keys.KeyProvider;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.McId;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.Keys;
import org.mcxloc.settings.Settings;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.Protection;
import org.mcxloc.xml.protection.ProtectionException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/**
 * Decides, hop by hop, what must be protected (TS 24.379 6.6). The marks are read here and not in the protection bundle, so
 * that they hold when that bundle is missing.
 */
@Component(service = Protections.class)
public final class Protections {
    private final Home home;
    private final AtomicReference<@Nullable Protection> protection = new AtomicReference<>();
    private final AtomicReference<@Nullable KeyProvider> provider = new AtomicReference<>();

    @Activate
    public Protections(@Reference Home home) {
        this.home = home;
    }

    public static boolean isSigned(List<Part> parts) {
        return parts.stream().anyMatch(part -> part.mediaType().equals(MediaTypes.SIGNATURES));
    }

    /** Whether to open the parts without first looking for ciphertext in them. */
    public boolean isExpected(Party party, List<Part> parts) {
        Keys marks = home.settings().keys();
        return marks.signs(party) || (marks.encrypts(party) && protection.get() != null) || isSigned(parts);
    }

    /**
     * Verifies, then decrypts.
     *
     * @param user for the key derivation: a client's MC ID, or the PSI of the server that sends
     */
    public List<Part> open(Party party, String user, List<Part> parts) throws ProtectionException, BadBodyException {
        return installed().open(parts, hop(party, user));
    }

    /** The parts as the party must get them; empty if they cannot be made so, and nothing may be sent. */
    public Optional<List<Part>> seal(Party party, String user, List<Part> parts) {
        Keys marks = home.settings().keys();
        if (!marks.encrypts(party) && !marks.signs(party)) {
            return Optional.of(parts);
        }
        Protection sealer = protection.get();
        try {
            return sealer == null ? Optional.empty() : Optional.of(sealer.seal(parts, hop(party, user)));
        } catch (ProtectionException noKey) {
            return Optional.empty();
        }
    }

    /** The users who have the key that the parts name. */
    public List<McId> keyOwners(List<Part> parts) throws BadBodyException {
        return installed().keyId(parts).stream()
                .mapToObj(id -> keys().keysWithId(id))
                .flatMap(List::stream)
                .flatMap(key -> key.party() instanceof Party.Client client ? Stream.of(client.id()) : Stream.empty())
                .toList();
    }

    private Hop hop(Party party, String user) {
        Settings settings = home.settings();
        // A provider is foreign code, and a key is valid only for its own party whatever the provider says.
        List<ProtectionKey> own = keys().keysOf(party).stream()
                .filter(key -> key.party().equals(party))
                .toList();
        return new Hop(
                own,
                user,
                settings.server().deriveKeys(),
                settings.keys().encrypts(party),
                settings.keys().signs(party));
    }

    private KeyProvider keys() {
        return Objects.requireNonNullElse(provider.get(), home.settings().keys());
    }

    private Protection installed() {
        return Optional.ofNullable(protection.get())
                .orElseThrow(() -> new RefusedException(Refusal.UNAVAILABLE, "XML protection is not installed"));
    }

    @Reference(
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    void setProtection(Protection service) {
        protection.set(service);
    }

    void unsetProtection(Protection service) {
        protection.compareAndSet(service, null);
    }

    @Reference(
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    void setKeys(KeyProvider service) {
        provider.set(service);
    }

    void unsetKeys(KeyProvider service) {
        provider.compareAndSet(service, null);
    }
}
