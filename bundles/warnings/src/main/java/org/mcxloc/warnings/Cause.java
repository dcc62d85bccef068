package org.mcxloc.warnings;

/** A warning that mcxloc itself sends. Its number differs between services, and an operator's bundle can change it. */
public enum Cause {
    /** "function not allowed due to" a detailed reason. */
    NOT_ALLOWED,
    /** "service authorisation failed". */
    AUTHORISATION_FAILED,
    /** "integrity protection check failed". */
    INTEGRITY_FAILED,
    /** "unable to decrypt XML content". */
    DECRYPTION_FAILED,
    /** "user unknown to the participating function". */
    USER_UNKNOWN,
    /** "maximum number of service authorizations reached". */
    TOO_MANY_AUTHORISATIONS,
    /** "invalid location request target client list". */
    INVALID_TARGET_LIST,
    /** "user not authorized to request location information". */
    MAY_NOT_REQUEST,
    /** "user not authorized to request location configuration changes". */
    MAY_NOT_CONFIGURE
}
