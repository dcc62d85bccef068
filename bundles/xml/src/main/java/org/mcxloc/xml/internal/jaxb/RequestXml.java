package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Request. */
@XmlType(propOrder = {"filter", "anyExt"})
public final class RequestXml implements Extensible<RequestXml> {
    @XmlAttribute(name = "RequestId")
    public @Nullable String id;

    @XmlAttribute(name = "RequestID")
    public @Nullable String idVariant;

    @XmlAttribute(name = "refresh")
    public @Nullable String refresh;

    @XmlElement(name = "LocationFilter")
    public final List<Filter> filter = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<RequestXml> anyExt = new ArrayList<>();

    @Override
    public List<RequestXml> anyExt() {
        return anyExt;
    }

    /** A LocationFilter. */
    @XmlType(propOrder = {"areaIdentifier", "areaIn"})
    public static final class Filter {
        @XmlElement(name = "AreaIdentifier")
        public final List<String> areaIdentifier = new ArrayList<>();

        @XmlElement(name = "AreaIn")
        public final List<String> areaIn = new ArrayList<>();
    }
}
