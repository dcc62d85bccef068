package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlValue;
import org.jspecify.annotations.Nullable;

/** A trigger that is an identifier and at most one value. */
public final class TriggerXml {
    @XmlAttribute(name = "TriggerId")
    public @Nullable String id;

    @XmlValue
    public String text = "";
}
