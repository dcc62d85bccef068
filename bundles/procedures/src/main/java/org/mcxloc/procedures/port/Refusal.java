package org.mcxloc.procedures.port;

/** Why a message is refused. The transport knows the status and warning of each. */
public enum Refusal {
    UNTRUSTED,
    USER_UNKNOWN,
    INVALID_TARGET_LIST,
    MAY_NOT_REPORT,
    MAY_NOT_REQUEST,
    MAY_NOT_CONFIGURE,
    AUTHORISATION_FAILED,
    TOO_MANY_AUTHORISATIONS,
    UNKNOWN_PUBLICATION,
    INTEGRITY_FAILED,
    DECRYPTION_FAILED,
    BAD_REQUEST,
    UNSUPPORTED_BODY,
    UNSUPPORTED_EVENT,
    UNSUPPORTED_METHOD,
    TOO_LARGE,
    UNAVAILABLE
}
