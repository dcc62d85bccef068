package org.mcxloc.client;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.mcxloc.client.Transport.Message;
import org.mcxloc.client.Transport.Receiver;
import org.mcxloc.client.Transport.Response;
import org.mcxloc.model.Impu;

/** The receivers that share a transport, asked in the order that {@link Transport#attach} describes. */
final class Receivers {
    private final Map<Impu, List<Receiver>> receivers = new ConcurrentHashMap<>();

    void attach(Impu identity, Receiver receiver) {
        receivers.merge(
                identity,
                List.of(receiver),
                (old, added) -> Stream.concat(old.stream(), added.stream()).toList());
    }

    void detach(Impu identity, Receiver receiver) {
        receivers.computeIfPresent(identity, (key, old) -> {
            List<Receiver> rest =
                    old.stream().filter(other -> !other.equals(receiver)).toList();
            return rest.isEmpty() ? null : rest;
        });
    }

    Response receive(Message message) {
        Response response = new Response(480, Map.of());
        for (Receiver receiver : receivers.getOrDefault(message.to(), List.of())) {
            response = receiver.receive(message);
            if (response.status() != 415) {
                break;
            }
        }
        return response;
    }
}
