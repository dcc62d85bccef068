package org.mcxloc.client;

import gov.nist.javax.sip.address.AddressFactoryImpl;
import gov.nist.javax.sip.header.Expires;
import gov.nist.javax.sip.header.ExtensionHeaderImpl;
import gov.nist.javax.sip.header.HeaderFactoryImpl;
import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.header.SIPHeaderList;
import gov.nist.javax.sip.message.MessageFactoryImpl;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.text.ParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import javax.sip.InvalidArgumentException;
import javax.sip.address.AddressFactory;
import javax.sip.address.SipURI;
import javax.sip.header.ContentTypeHeader;
import javax.sip.header.Header;
import javax.sip.header.HeaderFactory;
import javax.sip.header.ViaHeader;
import javax.sip.message.MessageFactory;
import javax.sip.message.Request;
import org.mcxloc.model.Impu;

/** Turns the messages of a {@link Transport} into JAIN SIP's, and back. */
final class JainMessages {
    private static final AddressFactory ADDRESSES = new AddressFactoryImpl();
    private static final HeaderFactory HEADERS = new HeaderFactoryImpl();
    private static final MessageFactory MESSAGES = new MessageFactoryImpl();

    /** Room for the request line and for the headers added here, without the identities in them. */
    private static final int ROUTING_BYTES = 340;

    private final InetSocketAddress local;
    private final InetSocketAddress nextHop;

    JainMessages(InetSocketAddress local, InetSocketAddress nextHop) {
        this.local = local;
        this.nextHop = nextHop;
    }

    /** No less than the size of the request on the wire. */
    static int sizeOf(Transport.Message message) {
        int headers = message.headers().entrySet().stream()
                .mapToInt(header -> header.getKey().length() + header.getValue().length() + ": \r\n".length())
                .sum();
        int identities = message.from().uri().length() + 2 * message.to().uri().length();
        return ROUTING_BYTES + identities + headers + message.body().remaining();
    }

    Request write(Transport.Message message, String protocol) throws ParseException, InvalidArgumentException {
        javax.sip.address.URI to = ADDRESSES.createURI(message.to().uri());
        javax.sip.address.URI from = ADDRESSES.createURI(message.from().uri());
        ViaHeader via = HEADERS.createViaHeader(
                host(local), local.getPort(), protocol.toUpperCase(Locale.ROOT), "z9hG4bK" + unique());
        via.setRPort();
        Request request = MESSAGES.createRequest(
                to,
                message.method(),
                HEADERS.createCallIdHeader(unique()),
                HEADERS.createCSeqHeader(1L, message.method()),
                HEADERS.createFromHeader(ADDRESSES.createAddress(from), tag()),
                HEADERS.createToHeader(ADDRESSES.createAddress(to), null),
                List.of(via),
                HEADERS.createMaxForwardsHeader(70));
        SipURI route = ADDRESSES.createSipURI(null, host(nextHop));
        route.setPort(nextHop.getPort());
        route.setTransportParam(protocol);
        route.setLrParam();
        request.addHeader(HEADERS.createRouteHeader(ADDRESSES.createAddress(route)));
        for (Map.Entry<String, String> header : message.headers().entrySet()) {
            request.addHeader(header(header.getKey(), header.getValue()));
        }
        if (message.body().hasRemaining()) {
            request.setContent(message.bytes(), (ContentTypeHeader) request.getHeader(ContentTypeHeader.NAME));
        }
        return request;
    }

    static SIPResponse write(Transport.Response response, SIPRequest request) throws ParseException {
        SIPResponse written = request.createResponse(response.status());
        if (written.getToTag() == null) {
            written.setToTag(tag());
        }
        for (Map.Entry<String, String> header : response.headers().entrySet()) {
            written.addHeader(header(header.getKey(), header.getValue()));
        }
        return written;
    }

    /** The recipient is taken from To, because a core puts the device's address in the Request-URI. */
    static Transport.Message read(SIPRequest request) {
        byte[] body = request.getRawContent();
        return new Transport.Message(
                request.getMethod(),
                new Impu(request.getFrom().getAddress().getURI().toString()),
                new Impu(request.getTo().getAddress().getURI().toString()),
                headers(request),
                ByteBuffer.wrap(body == null ? new byte[0] : body));
    }

    static Map<String, String> headers(SIPMessage message) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        BiConsumer<String, String> add = (name, value) -> headers.merge(
                name.strip(), value.replace('\r', ' ').replace('\n', ' ').strip(), (one, next) -> one + ", " + next);
        message.getHeaders().forEachRemaining(header -> {
            List<? extends SIPHeader> values =
                    header instanceof SIPHeaderList<?> list ? list.getHeaderList() : List.of(header);
            values.forEach(value -> add.accept(value.getName(), value.getHeaderValue()));
        });
        // What the stack cannot parse ends up here, Expires: 4294967295 included.
        message.getUnrecognizedHeaders().forEachRemaining(line -> {
            int colon = line.indexOf(':');
            if (colon > 0) {
                add.accept(line.substring(0, colon), line.substring(colon + 1));
            }
        });
        return headers;
    }

    private static Header header(String name, String value) throws ParseException {
        if (name.equalsIgnoreCase("Expires")) {
            return new LongExpires(value);
        }
        if (name.equalsIgnoreCase("Content-Type") || name.equalsIgnoreCase("Event")) {
            return HEADERS.createHeader(name, value);
        }
        ExtensionHeaderImpl verbatim = new ExtensionHeaderImpl(name);
        verbatim.setValue(value);
        return verbatim;
    }

    private static String host(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return host.contains(":") ? "[" + host.replaceFirst("%.*", "") + "]" : host;
    }

    private static String unique() {
        return UUID.randomUUID().toString().replace("-", "");
    }

    private static String tag() {
        return Integer.toHexString(ThreadLocalRandom.current().nextInt());
    }

    /** The stack's own header holds an int, and service authorisation asks for 4294967295. */
    private static final class LongExpires extends Expires {
        private static final long serialVersionUID = 1L;

        private final String seconds;

        LongExpires(String seconds) {
            this.seconds = seconds;
        }

        @Override
        public StringBuilder encodeBody(StringBuilder buffer) {
            return buffer.append(seconds);
        }
    }
}
