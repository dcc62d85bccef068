package org.mcxloc.client;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.mcxloc.model.Impu;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Carries SIP requests between any number of clients and their next hop. {@link JainSipTransport} is one. On a device,
 * implement it over the IMS stack, which registers and authenticates.
 */
@ConsumerType
public interface Transport {
    /**
     * Sends a request outside a dialog, without blocking.
     *
     * @return the final response; or it fails with an {@link IOException} if none comes
     */
    CompletableFuture<Response> send(Message request);

    /**
     * Hands a receiver each MESSAGE for that identity, provided that it came from the next hop: a client believes its
     * P-Asserted-Identity. Where an identity has a receiver for each of several services, they are asked in turn until
     * one answers with something other than 415.
     */
    void attach(Impu identity, Receiver receiver);

    /** Undoes {@link #attach}. */
    void detach(Impu identity, Receiver receiver);

    /** Answers a request, without blocking. */
    @FunctionalInterface
    interface Receiver {
        /** The final response to the request. */
        Response receive(Message request);
    }

    /**
     * A request, less the headers that route it.
     *
     * @param to the Request-URI and To
     * @param headers found in any letter case; a repeated header has its values joined by commas
     * @param body exactly as it is on the wire, since it may be signed; Content-Type is among the headers
     */
    record Message(String method, Impu from, Impu to, Map<String, String> headers, ByteBuffer body) {
        /** Refuses a header that holds a line end. */
        public Message {
            headers = checked(headers);
            body = body.asReadOnlyBuffer();
        }

        /** A read-only view of the body. Reading it does not use the body up, so a message can be sent again. */
        @Override
        public ByteBuffer body() {
            return body.duplicate();
        }

        /** A copy of the body. */
        public byte[] bytes() {
            byte[] bytes = new byte[body.remaining()];
            body().get(bytes);
            return bytes;
        }
    }

    /**
     * A final response.
     *
     * @param headers as in a {@link Message}
     */
    record Response(int status, Map<String, String> headers) {
        /** Refuses a header that holds a line end. */
        public Response {
            headers = checked(headers);
        }
    }

    private static Map<String, String> checked(Map<String, String> headers) {
        Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.forEach((name, value) -> {
            if ((name + value).chars().anyMatch(c -> c == '\r' || c == '\n')) {
                throw new IllegalArgumentException("a header must be one line");
            }
            copy.put(name, value);
        });
        return Collections.unmodifiableMap(copy);
    }
}
