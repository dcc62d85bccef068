package org.mcxloc.xml.internal;

import static org.mcxloc.xml.internal.jaxb.Extensible.extended;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.wire.Info;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.internal.jaxb.Extensible;
import org.mcxloc.xml.internal.jaxb.InfoXml;

/** Maps an info body (TS 24.379 F.1) to the model and back. */
public final class InfoMapping {
    private static final int MAX_TOKEN = 32 * 1024;

    private InfoMapping() {}

    /** Reads the parameters that location uses. */
    public static Decoded<Info> read(Part part) throws BadBodyException {
        Cursor cursor = Cursor.info(part);
        InfoXml root = Binding.unmarshal(cursor, InfoXml.class);
        if (root.params.size() > 1) {
            throw new BadBodyException("the info body has more than one set of parameters");
        }
        InfoXml.Params xml = root.params.isEmpty() ? new InfoXml.Params() : root.params.get(0);
        Fields fields = new Fields(cursor.encrypted());
        return fields.decoded(
                cursor.service(),
                new Info(
                        fields.one("access-token", xml.accessToken, InfoMapping::token),
                        fields.one("request-uri", xml.requestUri, x -> new McId(text(x))),
                        fields.one("calling-user-id", xml.callingUser, x -> new McId(text(x))),
                        fields.one("client-id", xml.clientId, x -> Texts.id(text(x))),
                        notice(xml, fields)));
    }

    /** Writes them in a service's namespace and form. */
    public static Part write(McService service, Info info) {
        InfoXml.Params xml = new InfoXml.Params();
        info.accessToken().ifPresent(token -> xml.accessToken.add(wrapped(x -> x.string, token)));
        info.requestUri().ifPresent(user -> xml.requestUri.add(wrapped(x -> x.uri, user.uri())));
        info.callingUser().ifPresent(user -> xml.callingUser.add(wrapped(x -> x.uri, user.uri())));
        info.clientId().ifPresent(id -> xml.clientId.add(wrapped(x -> x.string, id)));
        info.notice().ifPresent(notice -> write(service, notice, xml));
        InfoXml root = new InfoXml();
        root.params.add(xml);
        return new Part(
                service.infoType(),
                Binding.marshal(root, service.infoNamespace(), name -> Names.written(service, name)));
    }

    private static Optional<AreaNotice> notice(InfoXml.Params xml, Fields fields) {
        List<InfoXml.Content> alerts = extended(xml, x -> x.alertArea);
        List<InfoXml.Content> groups = extended(xml, x -> x.groupArea);
        if (!alerts.isEmpty() && !groups.isEmpty()) {
            fields.drop("group-geo-area-ind", "it stands beside emergency-alert-area-ind");
            return Optional.empty();
        }
        return fields.one(
                        "emergency-alert-area-ind", alerts, x -> new AreaNotice(Optional.empty(), Texts.flag(text(x))))
                .or(() -> fields.one(
                        "group-geo-area-ind",
                        groups,
                        x -> new AreaNotice(Optional.of(group(xml)), Texts.flag(text(x)))));
    }

    private static GroupId group(InfoXml.Params xml) {
        InfoXml.Content group = Fields.only("associated-group-id", extended(xml, x -> x.group));
        return Fields.within("associated-group-id", () -> new GroupId(text(group)));
    }

    private static void write(McService service, AreaNotice notice, InfoXml.Params xml) {
        InfoXml.Params more = Extensible.extension(xml, InfoXml.Params::new);
        (notice.group().isPresent() ? more.groupArea : more.alertArea).add(bare(Boolean.toString(notice.entered())));
        notice.group().map(GroupId::uri).ifPresent(group -> {
            switch (service) {
                case MCPTT -> xml.group.add(wrapped(x -> x.uri, group));
                case MCVIDEO -> xml.group.add(bare(group));
                case MCDATA -> more.group.add(bare(group));
            }
        });
    }

    private static String token(InfoXml.Content xml) {
        String token = text(xml);
        if (token.length() > MAX_TOKEN) {
            throw new IllegalArgumentException("it is longer than " + MAX_TOKEN + " characters");
        }
        return token;
    }

    /** Senders disagree on which wrapper each parameter takes, so any will do. */
    private static String text(InfoXml.Content xml) {
        return Fields.clear(
                xml.type,
                Stream.of(xml.uri, xml.string, xml.flag).flatMap(List::stream).toList(),
                xml.text);
    }

    private static InfoXml.Content wrapped(Function<InfoXml.Content, List<String>> wrapper, String value) {
        InfoXml.Content xml = new InfoXml.Content();
        xml.type = "Normal";
        wrapper.apply(xml).add(value);
        return xml;
    }

    private static InfoXml.Content bare(String value) {
        InfoXml.Content xml = new InfoXml.Content();
        xml.text.add(value);
        return xml;
    }
}
