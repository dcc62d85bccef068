package org.mcxloc.sip.internal.in;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Objects;
import javax.servlet.sip.SipServletRequest;

/** Where a request's packet came from. A container vouches for that only while it is delivering the request. */
record Source(InetAddress address, int port, String transport) {
    private static final String ATTRIBUTE = "mcxloc.source";

    /** What was pinned to the request, else what the container says now. That is a literal, so no name is looked up. */
    static Source of(SipServletRequest request) throws UnknownHostException {
        if (request.getAttribute(ATTRIBUTE) instanceof String pinned) {
            String[] words = pinned.split(" ", -1);
            return new Source(InetAddress.getByName(words[0]), Integer.parseInt(words[1]), words[2]);
        }
        return new Source(
                InetAddress.getByName(Objects.requireNonNull(request.getRemoteAddr())),
                request.getRemotePort(),
                request.getTransport().toLowerCase(Locale.ROOT));
    }

    /** Keeps it for a handler that submits the request later. As text, it outlives a replacement of this bundle. */
    void pinTo(SipServletRequest request) {
        request.setAttribute(ATTRIBUTE, address.getHostAddress() + " " + port + " " + transport);
    }

    /** A SIP URI that leads back to it. */
    String route() {
        String host = address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        return "sip:" + host + ":" + port + ";transport=" + transport;
    }
}
