package org.mcxloc.settings;

import java.net.InetAddress;

/** A set of addresses and CIDR blocks. */
public interface Sources {
    /** Whether the address is among them. */
    boolean contains(InetAddress address);
}
