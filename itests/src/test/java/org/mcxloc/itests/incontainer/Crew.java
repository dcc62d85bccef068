package org.mcxloc.itests.incontainer;

import java.util.List;
import org.mcxloc.itests.support.User;

/** The users of the in-container tests. Each test has radios of its own, since all share one server. */
final class Crew {
    static final User CONTROL = User.dispatcher("control");
    static final User STORED = User.radio("engine-1");
    static final User ASKED = User.radio("engine-2");
    static final User SHARING = User.radio("engine-3");
    static final User PRIVATE = User.radio("engine-4").sharingWith("nobody");
    static final User CALM = User.radio("engine-5");
    static final User IN_DANGER = User.radio("engine-6");
    static final List<User> ALL = List.of(CONTROL, STORED, ASKED, SHARING, PRIVATE, CALM, IN_DANGER);

    private Crew() {}
}
