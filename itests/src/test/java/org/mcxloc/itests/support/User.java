package org.mcxloc.itests.support;

/** A row of {@code users.csv}. */
public record User(String mcId, String impu, String groups, String rights, String sharesWith) {
    public static final String GROUP = "sip:crew@mc.a.test";

    /** A member of {@link #GROUP} who may report. */
    public static User radio(String name) {
        return new User("sip:" + name + "@mc.a.test", "sip:ue-" + name + "@ims.a.test", GROUP, "report", "");
    }

    /** A member of {@link #GROUP} with every right. */
    public static User dispatcher(String name) {
        User radio = radio(name);
        return new User(radio.mcId, radio.impu, GROUP, "report request configure", "");
    }

    public User in(String otherGroups) {
        return new User(mcId, impu, otherGroups, rights, sharesWith);
    }

    public User sharingWith(String whom) {
        return new User(mcId, impu, groups, rights, whom);
    }

    String row() {
        return String.join(",", mcId, impu, groups, rights, sharesWith);
    }
}
