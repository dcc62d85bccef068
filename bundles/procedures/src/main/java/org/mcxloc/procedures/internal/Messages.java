package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.Request;
import org.mcxloc.model.User;
import org.mcxloc.model.wire.Info;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.procedures.port.Sender;
import org.mcxloc.settings.Peer;
import org.mcxloc.store.Device;

/** The messages that the procedures originate. */
final class Messages {
    private final Context context;

    Messages(Context context) {
        this.context = context;
    }

    /** An identifier that nobody can guess and no other node makes. */
    static String newId() {
        return UUID.randomUUID().toString();
    }

    /** TS 24.379 13.2.3.1. It does not say who wants to know. */
    CompletionStage<Boolean> requestLocation(User user, Device device) {
        Request request = new Request(newId(), false, Optional.empty());
        return toClient(user, device, Outbound.Kind.REQUEST, Info.to(user.id()), Optional.of(request));
    }

    /** TS 24.379 13.2.2. */
    CompletionStage<Boolean> configure(User user, Device device, Configuration configuration, Optional<McId> by) {
        Info info = new Info(Optional.empty(), Optional.of(user.id()), by, Optional.empty(), Optional.empty());
        return inTurn(
                configuration,
                document -> toClient(user, device, Outbound.Kind.CONFIGURATION, info, Optional.of(document)));
    }

    /** TS 24.379 6.3.2.4. */
    CompletionStage<Boolean> notice(User user, Device device, AreaNotice notice) {
        Info info = new Info(
                Optional.empty(), Optional.of(user.id()), Optional.empty(), Optional.empty(), Optional.of(notice));
        return toClient(user, device, Outbound.Kind.NOTICE, info, Optional.empty());
    }

    /** TS 24.379 13.2.3.2 step 7a: the requester's own message, cut down to one target. */
    Outbound.Sending forward(Sender.Client requester, Peer peer, McId target, LocationInfo document) {
        Outbound.Kind kind = document instanceof Request ? Outbound.Kind.REQUEST : Outbound.Kind.CONFIGURATION;
        return send(
                new Outbound.Envelope(
                        requester.service(),
                        kind,
                        new Outbound.ToPartner(
                                peer, Optional.of(requester.device().impu()))),
                new Outbound.Content(
                        Optional.of(Info.from(requester.user().id())), List.of(target), Optional.of(document)));
    }

    /** Sends each document of a configuration once the one before is confirmed, so that no Update overtakes its Full. */
    static CompletionStage<Boolean> inTurn(
            Configuration configuration, Function<Configuration, CompletionStage<Boolean>> send) {
        CompletionStage<Boolean> confirmed = completedFuture(true);
        for (Configuration document : configuration.documents()) {
            confirmed = confirmed.thenCompose(soFar -> soFar ? send.apply(document) : completedFuture(false));
        }
        return confirmed;
    }

    Outbound.Sending send(Outbound.Envelope envelope, Supplier<CompletionStage<Optional<Outbound.Content>>> content) {
        CompletionStage<Outbound.Sending> sending = context.plugins()
                .outbound()
                .thenApply(outbound -> outbound.send(envelope, content))
                .exceptionally(absent -> new Outbound.Sending(Stages.done(), completedFuture(false)));
        return new Outbound.Sending(
                sending.thenCompose(Outbound.Sending::left), sending.thenCompose(Outbound.Sending::confirmed));
    }

    private Outbound.Sending send(Outbound.Envelope envelope, Outbound.Content content) {
        return send(envelope, () -> completedFuture(Optional.of(content)));
    }

    private CompletionStage<Boolean> toClient(
            User user, Device device, Outbound.Kind kind, Info info, Optional<LocationInfo> document) {
        return send(
                        new Outbound.Envelope(user.service(), kind, new Outbound.ToClient(user.id(), device)),
                        new Outbound.Content(Optional.of(info), List.of(), document))
                .confirmed();
    }
}
