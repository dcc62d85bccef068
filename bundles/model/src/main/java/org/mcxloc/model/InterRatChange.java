package org.mcxloc.model;

/** A change of radio access that tells call control which kind of bearer reaches the client now. */
public enum InterRatChange {
    /** From 5G MBS to LTE MBMS. */
    MBS_TO_LTE_MBMS("5G-MBS-to-LTE-MBMS"),
    /** From 5G MBS to LTE unicast. */
    MBS_TO_LTE_UNICAST("5G-MBS-to-LTE-unicast"),
    /** From LTE MBMS to 5G MBS. */
    MBMS_TO_NR_MBS("LTE-MBMS-to-5G-MBS"),
    /** From LTE MBMS to 5G unicast. */
    MBMS_TO_NR_UNICAST("LTE-MBMS-to-5G-unicast");

    private final String token;

    InterRatChange(String token) {
        this.token = token;
    }

    /** The standard's name for it. */
    public String token() {
        return token;
    }
}
