package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlMixed;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An element that can be encrypted. It wraps its value in one child or, in the old dialect, holds it as text. */
@XmlType(
        propOrder = {
            "text",
            "ecgi",
            "saId",
            "mbsfnAreaId",
            "ncgi",
            "mbsAreaId",
            "bearingAndSpeed",
            "threeBytes",
            "twoBytes",
            "oneByte",
            "anyExt"
        })
public final class ValueXml implements Extensible<ValueXml> {
    @XmlAttribute(name = "type")
    public @Nullable String type;

    @XmlMixed
    public final List<String> text = new ArrayList<>();

    @XmlElement(name = "Ecgi")
    public final List<String> ecgi = new ArrayList<>();

    @XmlElement(name = "SaId")
    public final List<String> saId = new ArrayList<>();

    @XmlElement(name = "MbsfnAreaId")
    public final List<String> mbsfnAreaId = new ArrayList<>();

    @XmlElement(name = "Ncgi")
    public final List<String> ncgi = new ArrayList<>();

    @XmlElement(name = "NR5GMbsfsaAreaId")
    public final List<String> mbsAreaId = new ArrayList<>();

    @XmlElement(name = "BearingAndSpeed")
    public final List<String> bearingAndSpeed = new ArrayList<>();

    @XmlElement(name = "threebytes")
    public final List<String> threeBytes = new ArrayList<>();

    @XmlElement(name = "twobytes")
    public final List<String> twoBytes = new ArrayList<>();

    @XmlElement(name = "onebyteunsignedhalfrange")
    public final List<String> oneByte = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<ValueXml> anyExt = new ArrayList<>();

    @Override
    public List<ValueXml> anyExt() {
        return anyExt;
    }
}
