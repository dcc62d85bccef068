package org.mcxloc.cli;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code HOST:PORT}, with an IPv6 address in brackets. */
public final class AddressConverter implements ITypeConverter<InetSocketAddress> {
    /** Where a server listens, and a command looks for it, unless told otherwise. */
    public static final String DEFAULT_SIP = "127.0.0.1:5060";

    private static final Pattern FORM = Pattern.compile("(\\[[0-9A-Fa-f:.]+]|[^\\s:\\[\\]]+):([0-9]{1,5})");

    @Override
    public InetSocketAddress convert(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new TypeConversionException("'" + text + "' is not HOST:PORT, such as 127.0.0.1:5060 or [::1]:5060");
        }
        int port = Integer.parseInt(parts.group(2));
        if (port < 1 || port > 65_535) {
            throw new TypeConversionException("the port must be from 1 to 65535, not " + port);
        }
        InetSocketAddress address = new InetSocketAddress(parts.group(1), port);
        if (address.isUnresolved()) {
            throw new TypeConversionException("the host " + parts.group(1) + " is unknown");
        }
        return address;
    }

    /** The reverse of {@link #convert}. */
    public static String format(InetSocketAddress address) {
        String host = address.getHostString();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
