package org.mcxloc.store;

/** Where the answer to a waiting request goes. */
public sealed interface ReplyTo {
    /** To the device that asked. */
    record Client(Device device) implements ReplyTo {}

    /** To the partner server of that name, which passed the request on. */
    record Partner(String name) implements ReplyTo {}
}
