package org.mcxloc.bridge;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes up for faults of any Restcomm, also one that has none of our classes. Hence the reflection. */
final class RestcommQuirks {
    private static final Logger LOG = LoggerFactory.getLogger(RestcommQuirks.class);
    private static final Pattern EXPIRES = Pattern.compile("(?is)Expires\\s*:(.*)");

    private RestcommQuirks() {}

    /** RFC 3428 forbids Contact in a MESSAGE. Restcomm adds one unless the method is taken off its list. */
    static void omitContactFromMessage(SipFactory factory) {
        if (!isRestcomm(factory)) {
            return;
        }
        try {
            Object methods = Class.forName(
                            "org.mobicents.servlet.sip.JainSipUtils",
                            true,
                            factory.getClass().getClassLoader())
                    .getField("CONTACT_HEADER_METHODS")
                    .get(null);
            ((Collection<?>) methods).remove("MESSAGE");
        } catch (ReflectiveOperationException e) {
            LOG.warn("This Restcomm may add Contact to each MESSAGE: {}", e.toString());
        }
    }

    /** Restcomm sets aside an Expires that overflows an int, and clients publish with 4294967295. */
    static void recoverExpires(SipServletRequest request) {
        if (request.getMethod().equals("MESSAGE") || !isRestcomm(request) || request.getHeader("Expires") != null) {
            return;
        }
        try {
            Object message = request.getClass().getMethod("getMessage").invoke(request);
            Iterator<?> lines = (Iterator<?>)
                    message.getClass().getMethod("getUnrecognizedHeaders").invoke(message);
            lines.forEachRemaining(line -> {
                Matcher expires = EXPIRES.matcher(line.toString());
                if (expires.matches()) {
                    request.setAttribute("mcxloc.expires", expires.group(1).strip());
                }
            });
        } catch (ReflectiveOperationException e) {
            LOG.debug("Cannot look for an unparsed Expires: {}", e.toString());
        }
    }

    /** On Restcomm's own UDP sockets, a request that is kept reports the source of whichever datagram came last. */
    static SipServletRequest withFixedSource(SipServletRequest request) {
        if (!isRestcomm(request)) {
            return request;
        }
        String address = request.getRemoteAddr();
        int port = request.getRemotePort();
        return (SipServletRequest) Proxy.newProxyInstance(
                RestcommQuirks.class.getClassLoader(),
                new Class<?>[] {SipServletRequest.class},
                (proxy, method, arguments) -> {
                    try {
                        return switch (method.getName()) {
                            case "getRemoteAddr" -> address;
                            case "getRemotePort" -> port;
                            default -> method.invoke(request, arguments);
                        };
                    } catch (InvocationTargetException e) {
                        throw e.getTargetException();
                    }
                });
    }

    private static boolean isRestcomm(Object fromContainer) {
        return fromContainer.getClass().getName().startsWith("org.mobicents.");
    }
}
