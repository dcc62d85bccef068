package org.mcxloc.procedures.operator;

import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.TokenVerifier;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.StoreEvent;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The running server, as its operator sees it. Nothing here blocks or writes to the audit log: the caller knows who
 * asks. A stage fails while the named policy, verifier or store is absent or in trouble.
 */
@ProviderType
public interface Operations {
    /**
     * How the server stands.
     *
     * @param troubles why it cannot serve, in words that name no user; empty when it can
     * @param pending messages and targets in work
     */
    record Status(String policy, String store, List<String> troubles, int pending) {}

    /** How the server stands now. */
    Status status();

    /** The store in force. */
    CompletionStage<LocationStore> store();

    /** What the verifier in force says of a token. */
    CompletionStage<TokenVerifier.Verdict> verify(McService service, String token);

    /** Whether the policy in force lets the requester ask at all, and shares the target with the requester. */
    CompletionStage<Decision> maySee(McId requester, Snapshot target);

    /** Asks each of the user's devices for a report, and gives the number that accepted the request. */
    CompletionStage<Integer> ask(User target);

    /** Passes on the events of every node, also across a change of store, until it is cancelled. It must not block. */
    LocationStore.Subscription watch(Consumer<StoreEvent> watcher);
}
