package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A GeographicalAreaChange. */
@XmlType(propOrder = {"any", "enter", "exit", "anyExt"})
public final class AreaChangeXml implements Extensible<AreaChangeXml> {
    @XmlElement(name = "AnyAreaChange")
    public final List<TriggerXml> any = new ArrayList<>();

    @XmlElement(name = "EnterSpecificAreaType")
    public final List<Specific> enter = new ArrayList<>();

    @XmlElement(name = "ExitSpecificAreaType")
    public final List<Specific> exit = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<AreaChangeXml> anyExt = new ArrayList<>();

    @Override
    public List<AreaChangeXml> anyExt() {
        return anyExt;
    }

    /** The trigger on entering or leaving one area. */
    public static final class Specific {
        @XmlAttribute(name = "TriggerId")
        public @Nullable String id;

        @XmlElement(name = "GeographicalArea")
        public final List<AreaXml> area = new ArrayList<>();
    }
}
