package org.mcxloc.settings.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.settings.Sources;

/** IP addresses and CIDR blocks. Nothing here asks DNS: whom to trust must not depend on a look-up. */
record Addresses(List<Block> blocks) implements Sources {
    static final Addresses NONE = new Addresses(List.of());

    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
    private static final Pattern IPV6 = Pattern.compile("\\[?([0-9a-fA-F]*:[0-9a-fA-F:.]+)]?");

    record Block(InetAddress base, int bits) {
        boolean contains(byte[] address) {
            byte[] prefix = base.getAddress();
            int whole = bits / 8;
            return address.length == prefix.length
                    && Arrays.equals(address, 0, whole, prefix, 0, whole)
                    && (bits % 8 == 0 || ((address[whole] ^ prefix[whole]) & 0xFF) >> (8 - bits % 8) == 0);
        }
    }

    static Addresses parse(String text) {
        List<Block> blocks = new ArrayList<>();
        for (String item : Words.list(text.replace(';', ' '))) {
            if (item.equalsIgnoreCase("loopback") || item.equalsIgnoreCase("localhost")) {
                blocks.addAll(parse("127.0.0.0/8 ::1").blocks);
            } else if (!item.equalsIgnoreCase("none")) {
                int slash = item.indexOf('/');
                InetAddress base = literal(slash < 0 ? item : item.substring(0, slash));
                int all = 8 * base.getAddress().length;
                blocks.add(
                        new Block(base, slash < 0 ? all : Values.whole(0, all).apply(item.substring(slash + 1))));
            }
        }
        return new Addresses(List.copyOf(blocks));
    }

    /** {@code HOST:PORT}, to listen on. */
    static InetSocketAddress socket(String text) {
        int colon = text.lastIndexOf(':');
        String host = text.substring(0, Math.max(0, colon));
        if (host.isEmpty() || (host.contains(":") && !host.startsWith("["))) {
            throw new IllegalArgumentException("it must be HOST:PORT, such as 127.0.0.1:8080 or [::1]:8080");
        }
        return new InetSocketAddress(
                literal(host.equalsIgnoreCase("localhost") ? "127.0.0.1" : host),
                Values.whole(0, 65_535).apply(text.substring(colon + 1)));
    }

    @Override
    public boolean contains(InetAddress address) {
        byte[] bytes = address.getAddress();
        for (Block block : blocks) {
            if (block.contains(bytes)) {
                return true;
            }
        }
        return false;
    }

    boolean holdsEveryone() {
        return blocks.stream().anyMatch(block -> block.bits == 0);
    }

    private static InetAddress literal(String text) {
        String cause = Words.quote(text) + " is not an IP address (host names are not looked up)";
        Matcher ipv6 = IPV6.matcher(text);
        if (!ipv6.matches() && !IPV4.matcher(text).matches()) {
            throw new IllegalArgumentException(cause);
        }
        try {
            // In brackets, a bad IPv6 address is refused rather than taken for a name.
            return InetAddress.getAllByName(ipv6.matches() ? "[" + ipv6.group(1) + "]" : text)[0];
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(cause, e);
        }
    }
}
