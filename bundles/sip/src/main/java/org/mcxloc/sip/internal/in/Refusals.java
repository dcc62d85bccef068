package org.mcxloc.sip.internal.in;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.procedures.port.Complaint;
import org.mcxloc.procedures.port.ParticipatingFunction;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;
import org.mcxloc.sip.internal.wire.Meters;
import org.mcxloc.warnings.Cause;
import org.mcxloc.warnings.Warning;
import org.mcxloc.warnings.WarningHeader;
import org.mcxloc.warnings.WarningRegistry;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.protection.ProtectionException;

/** The status and headers of each refusal. Every one names its cause in a Warning. */
final class Refusals {
    private static final String WARNING = "Warning";
    static final String ACCEPT = Stream.concat(
                    Stream.of(McService.values())
                            .flatMap(service -> Stream.of(service.locationType(), service.infoType())),
                    Stream.of(MediaTypes.RESOURCE_LISTS, "multipart/mixed"))
            .collect(Collectors.joining(", "));

    private static final String RETRY_SECONDS = "2";

    private final Home home;
    private final WarningRegistry warnings;
    private final Meters meters;
    private final Complaint fault = new Complaint(Refusals.class);

    Refusals(Home home, WarningRegistry warnings, Meters meters) {
        this.home = home;
        this.warnings = warnings;
        this.meters = meters;
    }

    /** Puts a failure of protection on record, and returns it to be thrown. The sender learns only which of the two it was. */
    static RefusedException unopened(
            ParticipatingFunction function, McService service, String actor, ProtectionException.Failure failure) {
        return failure == ProtectionException.Failure.INTEGRITY
                ? function.refuse(
                        Optional.of(service),
                        actor,
                        "message",
                        Refusal.INTEGRITY_FAILED,
                        "the signature is missing or wrong")
                : function.refuse(
                        Optional.of(service),
                        actor,
                        "message",
                        Refusal.DECRYPTION_FAILED,
                        "the content cannot be decrypted");
    }

    Reply to(Throwable failure) {
        RefusedException refused = refused(RefusedException.unwrap(failure));
        return switch (refused.refusal()) {
            case BAD_REQUEST -> plain(400, refused, Map.of());
            case UNTRUSTED -> plain(403, refused, Map.of());
            case INVALID_TARGET_LIST -> coded(403, refused, Cause.INVALID_TARGET_LIST);
            case MAY_NOT_REPORT -> coded(403, refused, Cause.NOT_ALLOWED);
            case MAY_NOT_REQUEST -> coded(403, refused, Cause.MAY_NOT_REQUEST);
            case MAY_NOT_CONFIGURE -> coded(403, refused, Cause.MAY_NOT_CONFIGURE);
            case AUTHORISATION_FAILED -> coded(403, refused, Cause.AUTHORISATION_FAILED);
            case INTEGRITY_FAILED -> coded(403, refused, Cause.INTEGRITY_FAILED);
            case DECRYPTION_FAILED -> coded(403, refused, Cause.DECRYPTION_FAILED);
            case USER_UNKNOWN -> coded(404, refused, Cause.USER_UNKNOWN);
            case UNSUPPORTED_METHOD -> plain(405, refused, Map.of());
            case UNKNOWN_PUBLICATION -> plain(412, refused, Map.of());
            case TOO_LARGE -> plain(413, refused, Map.of());
            case UNSUPPORTED_BODY -> plain(415, refused, Map.of("Accept", ACCEPT, "Accept-Encoding", "identity"));
            case TOO_MANY_AUTHORISATIONS -> coded(486, refused, Cause.TOO_MANY_AUTHORISATIONS);
            case UNSUPPORTED_EVENT -> plain(489, refused, Map.of("Allow-Events", PublishHandler.EVENT));
            case UNAVAILABLE -> plain(500, refused, Map.of("Retry-After", RETRY_SECONDS));
        };
    }

    Reply plain(int status, RefusedException refused, Map<String, String> more) {
        Map<String, String> headers = new HashMap<>(more);
        headers.put(WARNING, WarningHeader.plain(host(refused), String.valueOf(refused.getMessage())));
        return new Reply(status, headers, () -> {});
    }

    private Reply coded(int status, RefusedException refused, Cause cause) {
        McService service = refused.service().orElse(McService.MCPTT);
        Warning warning = cause == Cause.NOT_ALLOWED
                ? warnings.of(service, cause, "user authorisation")
                : warnings.of(service, cause);
        meters.get().warned(service, warning.code());
        return new Reply(status, Map.of(WARNING, warning.header(host(refused))), () -> {});
    }

    private RefusedException refused(Throwable cause) {
        if (cause instanceof RefusedException refused) {
            return refused;
        }
        if (cause instanceof BadBodyException) {
            return new RefusedException(Refusal.BAD_REQUEST, String.valueOf(cause.getMessage()));
        }
        // The exception's own message could quote the body.
        fault.raise("A request failed with " + cause.getClass().getName() + " at "
                + Stream.of(cause.getStackTrace()).limit(4).toList());
        return new RefusedException(Refusal.UNAVAILABLE, "internal error");
    }

    private String host(RefusedException refused) {
        return new McId(home.settings()
                        .server()
                        .psi(refused.service().orElse(McService.MCPTT))
                        .uri())
                .domain();
    }
}
