package org.mcxloc.authorization;

/**
 * A policy's answer.
 *
 * @param reason for the operator, in the audit log and the shell. It never goes on the wire, and must hold no position.
 */
public record Decision(boolean granted, String reason) {
    /** Yes, for that reason. */
    public static Decision grant(String reason) {
        return new Decision(true, reason);
    }

    /** No, for that reason. */
    public static Decision deny(String reason) {
        return new Decision(false, reason);
    }
}
