package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlMixed;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The root of an info body. */
@XmlRootElement(name = "mcpttinfo")
public final class InfoXml {
    @XmlElement(name = "mcptt-Params")
    public final List<Params> params = new ArrayList<>();

    /** The parameters that location uses. */
    @XmlType(
            propOrder = {
                "accessToken",
                "requestUri",
                "callingUser",
                "group",
                "clientId",
                "alertArea",
                "groupArea",
                "anyExt"
            })
    public static final class Params implements Extensible<Params> {
        @XmlElement(name = "mcptt-access-token")
        public final List<Content> accessToken = new ArrayList<>();

        @XmlElement(name = "mcptt-request-uri")
        public final List<Content> requestUri = new ArrayList<>();

        @XmlElement(name = "mcptt-calling-user-id")
        public final List<Content> callingUser = new ArrayList<>();

        @XmlElement(name = "associated-group-id")
        public final List<Content> group = new ArrayList<>();

        @XmlElement(name = "mcptt-client-id")
        public final List<Content> clientId = new ArrayList<>();

        @XmlElement(name = "emergency-alert-area-ind")
        public final List<Content> alertArea = new ArrayList<>();

        @XmlElement(name = "group-geo-area-ind")
        public final List<Content> groupArea = new ArrayList<>();

        @XmlElement(name = "anyExt")
        public final List<Params> anyExt = new ArrayList<>();

        @Override
        public List<Params> anyExt() {
            return anyExt;
        }
    }

    /** A parameter's value, wrapped in a child or bare. */
    @XmlType(propOrder = {"text", "uri", "string", "flag"})
    public static final class Content {
        @XmlAttribute(name = "type")
        public @Nullable String type;

        @XmlMixed
        public final List<String> text = new ArrayList<>();

        @XmlElement(name = "mcpttURI")
        public final List<String> uri = new ArrayList<>();

        @XmlElement(name = "mcpttString")
        public final List<String> string = new ArrayList<>();

        @XmlElement(name = "mcpttBoolean")
        public final List<String> flag = new ArrayList<>();
    }
}
