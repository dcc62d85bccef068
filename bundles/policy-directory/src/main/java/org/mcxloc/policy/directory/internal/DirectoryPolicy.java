package org.mcxloc.policy.directory.internal;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.Directory;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.authorization.LocationPolicy;
import org.mcxloc.authorization.Right;
import org.mcxloc.authorization.Sharing;
import org.mcxloc.authorization.Target;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decides by the rights and the consent in {@code users.csv}. */
@Component(property = {LocationPolicy.NAME + "=directory", LocationPolicy.NON_BLOCKING + ":Boolean=true"})
public final class DirectoryPolicy implements LocationPolicy {
    private static final Map<Right, Decision> HELD = byRight(right -> Decision.grant("has the right " + right));
    private static final Map<Right, Decision> NOT_HELD =
            byRight(right -> Decision.deny("lacks the right " + right + " in users.csv"));

    private final Directory directory;

    /** Follows the directory's edits. */
    @Activate
    public DirectoryPolicy(@Reference Directory directory) {
        this.directory = directory;
    }

    @Override
    public Decision permits(User user, Right right) {
        Optional<DirectoryEntry> entry = directory.find(user.id());
        if (entry.isEmpty()) {
            return new Decision(right == Right.REPORT, "a user with no row in users.csv may only report");
        }
        return Objects.requireNonNull((entry.get().rights().contains(right) ? HELD : NOT_HELD).get(right));
    }

    @Override
    public Decision shares(Target target, McId requester) {
        Optional<DirectoryEntry> entry = directory.find(target.user().id());
        if (entry.isPresent()
                && entry.get().sharing() instanceof Sharing.Only only
                && only.users().isEmpty()) {
            return Decision.deny("the target shares with nobody");
        }
        if (target.user().id().equals(requester)) {
            return Decision.grant("the requester is the target");
        }
        if (entry.isEmpty()) {
            return Decision.deny("the target has no row in users.csv, and so is in no group");
        }
        if (entry.get().sharing() instanceof Sharing.Everyone) {
            return Decision.grant("the target shares with everyone");
        }
        if (entry.get().sharing() instanceof Sharing.Only only) {
            return only.users().contains(requester)
                    ? Decision.grant("the target's shares_with names the requester")
                    : Decision.deny("the target shares only with named users, and the requester is not one");
        }
        return byGroups(entry.get(), requester);
    }

    private Decision byGroups(DirectoryEntry target, McId requester) {
        Optional<DirectoryEntry> asker = directory.find(requester);
        if (asker.isEmpty()) {
            return Decision.deny("the requester has no row in users.csv, and so is in no group");
        }
        return target.groups().stream()
                .filter(asker.get().groups()::contains)
                .min(Comparator.comparing(GroupId::uri))
                .map(group -> Decision.grant("both are in the group " + group))
                .orElseGet(() -> Decision.deny("the target shares with its groups, and they have no group in common"));
    }

    private static Map<Right, Decision> byRight(Function<String, Decision> decision) {
        Map<Right, Decision> decisions = new EnumMap<>(Right.class);
        for (Right right : Right.values()) {
            decisions.put(right, decision.apply(right.name().toLowerCase(Locale.ROOT)));
        }
        return decisions;
    }
}
