package org.mcxloc.sip.internal.in;

import java.net.InetAddress;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.keys.Party;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.wire.Info;
import org.mcxloc.procedures.port.Credentials;
import org.mcxloc.procedures.port.ParticipatingFunction;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;
import org.mcxloc.sip.internal.wire.Protections;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.ProtectionException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Finds the credentials in the info bodies of a service authorisation, whose sender only they can identify. */
@Component(service = CredentialsReader.class)
public final class CredentialsReader {
    /** Key IDs need not be unique, but each candidate costs a decryption. */
    private static final int MAX_CANDIDATES = 8;

    private final Home home;
    private final ParticipatingFunction function;
    private final Protections protections;

    @Activate
    public CredentialsReader(
            @Reference Home home, @Reference ParticipatingFunction function, @Reference Protections protections) {
        this.home = home;
        this.function = function;
        this.protections = protections;
    }

    /** Only the core authorises users; a peer's address is known, but not trusted for that. */
    void requireCore(Exchange exchange) {
        InetAddress source = exchange.origin().address();
        if (!home.settings().server().trustedSources().contains(source)) {
            throw function.refuse(
                    Optional.empty(),
                    source.getHostAddress(),
                    "authorise",
                    Refusal.UNTRUSTED,
                    "the source is not trusted");
        }
    }

    /** One for each info body. */
    List<Credentials> read(Exchange exchange, Impu impu, List<Part> parts) throws BadBodyException {
        List<Decoded<Info>> infos = infos(parts);
        if (infos.isEmpty()) {
            return List.of();
        }
        McService service = infos.get(0).service();
        exchange.concerns(service);
        boolean signed = Protections.isSigned(parts);
        if (!signed && infos.stream().noneMatch(Decoded::encrypted)) {
            return credentials(infos, impu, Optional.empty(), false);
        }
        ProtectionException.Failure wrongKey =
                signed ? ProtectionException.Failure.INTEGRITY : ProtectionException.Failure.DECRYPTION;
        ProtectionException.Failure failure = wrongKey;
        for (McId owner : candidates(impu, parts, infos)) {
            try {
                return credentials(
                        infos(protections.open(new Party.Client(owner), owner.uri(), parts)),
                        impu,
                        Optional.of(owner),
                        signed);
            } catch (ProtectionException e) {
                // What any other user's key would give must not hide what the owner's did.
                failure = e.failure() == wrongKey ? failure : e.failure();
            }
        }
        throw Refusals.unopened(function, service, impu.uri(), failure);
    }

    /** Those who are named come first, since a whole fleet may share one key ID. */
    private List<McId> candidates(Impu impu, List<Part> parts, List<Decoded<Info>> infos) throws BadBodyException {
        return Stream.of(
                        home.settings().directory().boundTo(impu).map(DirectoryEntry::id).stream(),
                        infos.stream().flatMap(info -> info.value().requestUri().stream()),
                        protections.keyOwners(parts).stream())
                .flatMap(Function.identity())
                .distinct()
                .limit(MAX_CANDIDATES)
                .toList();
    }

    private List<Decoded<Info>> infos(List<Part> parts) throws BadBodyException {
        Codec codec = new Codec(home.settings().server().arcRadiusMetres());
        Map<McService, Decoded<Info>> infos = new EnumMap<>(McService.class);
        for (Part part : parts) {
            if (MediaTypes.isInfo(part.mediaType())) {
                Decoded<Info> info = codec.readInfo(part);
                if (infos.put(info.service(), info) != null) {
                    throw new RefusedException(
                            Refusal.BAD_REQUEST, "the message has more than one info body for a service");
                }
            }
        }
        return List.copyOf(infos.values());
    }

    private List<Credentials> credentials(
            List<Decoded<Info>> infos, Impu impu, Optional<McId> protectedBy, boolean signed) {
        return infos.stream()
                .map(info -> {
                    String token = info.value()
                            .accessToken()
                            .orElseThrow(() -> function.refuse(
                                    Optional.of(info.service()),
                                    impu.uri(),
                                    "authorise",
                                    Refusal.AUTHORISATION_FAILED,
                                    "the info body holds no access token"));
                    return new Credentials(
                            info.service(), token, info.value().clientId().orElse(""), protectedBy, signed);
                })
                .toList();
    }
}
