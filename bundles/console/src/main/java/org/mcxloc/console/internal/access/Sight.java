package org.mcxloc.console.internal.access;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.store.Snapshot;

/** What one viewer may see. Nothing is remembered: each answer is that of the policy and directory in force. */
public final class Sight {
    private static final Decision OPERATOR = Decision.grant("the operator's token");
    private static final Decision OTHER_SERVICE = Decision.deny("the token is not valid for this service");

    /** Few enough questions at once that a policy that blocks keeps room for those of SIP requests. */
    private static final int BATCH = 16;

    private final Backend backend;
    private final Viewer viewer;

    /** The sight of that viewer. */
    public Sight(Backend backend, Viewer viewer) {
        this.backend = backend;
        this.viewer = viewer;
    }

    /** Whether the viewer may know where the target is. */
    public Decision of(Snapshot target) {
        return Backend.await(ask(target), "the policy");
    }

    /** The same for many targets, in their order. */
    public List<Decision> of(List<Snapshot> targets) {
        List<Decision> decisions = new ArrayList<>(targets.size());
        for (int from = 0; from < targets.size(); from += BATCH) {
            List<CompletionStage<Decision>> asked =
                    targets.subList(from, Math.min(targets.size(), from + BATCH)).stream()
                            .map(this::ask)
                            .toList();
            asked.forEach(decision -> decisions.add(Backend.await(decision, "the policy")));
        }
        return decisions;
    }

    /**
     * Whether the viewer may see one of the target's reports. The target must share now, and must also share when judged
     * by that report's own emergency flag: a policy that shares only in an emergency does not open up the hours before it.
     */
    public Decision ofReport(Snapshot now, boolean emergency) {
        Decision decision = of(now);
        return !decision.granted() || emergency == now.inEmergency()
                ? decision
                : of(new Snapshot(now.user(), now.latest(), emergency, now.state()));
    }

    /** The user's groups, as far as the viewer may know them: a member learns only of groups in common. */
    public Set<GroupId> groupsOf(User user) {
        Set<GroupId> groups = directoryGroups(user.id());
        if (viewer instanceof Viewer.Member member) {
            Set<GroupId> common = new HashSet<>(groups);
            common.retainAll(
                    member.id(user.service()).map(this::directoryGroups).orElse(Set.of()));
            return common;
        }
        return groups;
    }

    /** Whether the viewer may know of an area of that group, or of none. A group's areas concern its members only. */
    public boolean knowsAreasOf(Optional<GroupId> group) {
        return group.isEmpty()
                || !(viewer instanceof Viewer.Member member)
                || member.ids().values().stream()
                        .anyMatch(id -> directoryGroups(id).contains(group.get()));
    }

    private Set<GroupId> directoryGroups(McId id) {
        return backend.settings()
                .directory()
                .find(id)
                .map(DirectoryEntry::groups)
                .orElse(Set.of());
    }

    private CompletionStage<Decision> ask(Snapshot target) {
        if (viewer instanceof Viewer.Member member) {
            return member.id(target.user().service())
                    .map(id -> backend.operations.get().maySee(id, target))
                    .orElse(completedFuture(OTHER_SERVICE));
        }
        return completedFuture(OPERATOR);
    }
}
