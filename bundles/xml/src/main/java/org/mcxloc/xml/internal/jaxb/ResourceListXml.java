package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlElements;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The root of a resource list. */
@XmlRootElement(name = "resource-lists")
public final class ResourceListXml {
    @XmlElement(name = "list")
    public final List<Members> list = new ArrayList<>();

    /** A list: entries and further lists, in order. */
    public static final class Members {
        @XmlElements({@XmlElement(name = "entry", type = Entry.class), @XmlElement(name = "list", type = Members.class)
        })
        public final List<Object> members = new ArrayList<>();
    }

    /** One user. */
    public static final class Entry {
        @XmlAttribute(name = "uri")
        public @Nullable String uri;
    }
}
