package org.mcxloc.authorization;

/** Something that a user may be allowed to do. A later release may add rights: deny one that you do not know. */
public enum Right {
    /** Report the user's own location. A refusal is 403 with warning 100. */
    REPORT,
    /** Ask where others are. A refusal is 403 with "user not authorized to request location information". */
    REQUEST,
    /** Change how others report. A refusal is 403 with "user not authorized to request location configuration changes". */
    CONFIGURE
}
