package org.mcxloc.xml.protection;

/** A body failed its protection. It says which check failed and, on purpose, nothing more. */
public final class ProtectionException extends Exception {
    private static final long serialVersionUID = 1;

    /** What went wrong. */
    public enum Failure {
        /** A signature is missing, wrong, or of a form that is not accepted. */
        INTEGRITY("integrity protection check failed"),
        /** Something encrypted could not be decrypted with the party's keys. */
        DECRYPTION("unable to decrypt XML content"),
        /** A body must be protected, and the party has no key. */
        NO_KEY("the party has no key");

        private final String text;

        Failure(String text) {
            this.text = text;
        }
    }

    private final Failure failure;

    /** A failure with no cause and no stack, so that all of one kind look alike. */
    public ProtectionException(Failure failure) {
        super(failure.text, null, false, false);
        this.failure = failure;
    }

    /** Which check failed. */
    public Failure failure() {
        return failure;
    }
}
