package org.mcxloc.store.format;

import org.mcxloc.model.Impu;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.Device;
import org.mcxloc.store.ReplyTo;
import org.mcxloc.store.StoreEvent;
import org.mcxloc.store.Waiter;

/** What passes between the nodes that share a store: waiters and events. */
final class SharedForm {
    private static final int CLIENT = 0;
    private static final int PARTNER = 1;

    private static final int REPORTED = 0;
    private static final int CROSSED = 1;
    private static final int ERASED = 2;

    private SharedForm() {}

    static void writeUser(Output out, User user) {
        Codes.SERVICE.write(out, user.service());
        out.text(user.id().uri());
    }

    static User readUser(Input in) {
        return new User(Codes.SERVICE.read(in), new McId(in.text()));
    }

    static void writeWaiter(Output out, Waiter waiter) {
        out.text(waiter.id()).text(waiter.requester().uri());
        if (waiter.replyTo() instanceof ReplyTo.Client client) {
            out.octet(CLIENT)
                    .text(client.device().impu().uri())
                    .optional(client.device().route(), Output::text);
        } else {
            out.octet(PARTNER).text(((ReplyTo.Partner) waiter.replyTo()).name());
        }
        out.text(waiter.requestId())
                .optional(
                        waiter.filter(),
                        (to, filter) -> to.text(filter.areaId()).flag(filter.inside()))
                .time(waiter.deadline());
    }

    static Waiter readWaiter(Input in) {
        return new Waiter(
                in.text(),
                new McId(in.text()),
                readReplyTo(in),
                in.text(),
                in.optional(from -> new LocationFilter(from.text(), from.flag())),
                in.time());
    }

    static void writeEvent(Output out, StoreEvent event) {
        if (event instanceof StoreEvent.Reported reported) {
            writeUser(out.octet(REPORTED), reported.sighting().user());
            LocationForm.write(out, reported.sighting());
            out.flag(reported.newest());
        } else if (event instanceof StoreEvent.Crossed crossed) {
            Crossing crossing = crossed.crossing();
            writeUser(out.octet(CROSSED), crossing.user());
            StateForm.writeGroup(out.text(crossing.areaId()), crossing.group());
            out.flag(crossing.entered()).time(crossing.time());
        } else {
            writeUser(out.octet(ERASED), ((StoreEvent.Erased) event).user());
        }
    }

    static StoreEvent readEvent(Input in) {
        int kind = in.octet();
        User user = readUser(in);
        return switch (kind) {
            case REPORTED -> new StoreEvent.Reported(LocationForm.read(in, user), in.flag());
            case CROSSED ->
                new StoreEvent.Crossed(new Crossing(user, in.text(), StateForm.readGroup(in), in.flag(), in.time()));
            case ERASED -> new StoreEvent.Erased(user);
            default -> throw new FormatException("an event is of an unknown kind");
        };
    }

    private static ReplyTo readReplyTo(Input in) {
        return switch (in.octet()) {
            case CLIENT -> new ReplyTo.Client(new Device(new Impu(in.text()), in.optional(Input::text)));
            case PARTNER -> new ReplyTo.Partner(in.text());
            default -> throw new FormatException("a stored waiter is of an unknown kind");
        };
    }
}
