package org.mcxloc.xml.internal;

import java.util.List;
import org.mcxloc.xml.internal.jaxb.Extensible;
import org.mcxloc.xml.internal.jaxb.ValueXml;

/** The kinds of value that a {@link ValueXml} wraps, each in a child of its own name. */
enum Values {
    ECGI,
    SA_ID,
    MBSFN_AREA_ID,
    NCGI,
    MBS_AREA_ID,
    BEARING_AND_SPEED,
    THREE_BYTES,
    TWO_BYTES,
    ONE_BYTE;

    String read(ValueXml xml) {
        return Fields.clear(xml.type, Extensible.extended(xml, this::children), xml.text);
    }

    ValueXml write(Object value) {
        ValueXml xml = new ValueXml();
        xml.type = "Normal";
        children(this == NCGI || this == MBS_AREA_ID ? Extensible.extension(xml, ValueXml::new) : xml)
                .add(value.toString());
        return xml;
    }

    private List<String> children(ValueXml xml) {
        return switch (this) {
            case ECGI -> xml.ecgi;
            case SA_ID -> xml.saId;
            case MBSFN_AREA_ID -> xml.mbsfnAreaId;
            case NCGI -> xml.ncgi;
            case MBS_AREA_ID -> xml.mbsAreaId;
            case BEARING_AND_SPEED -> xml.bearingAndSpeed;
            case THREE_BYTES -> xml.threeBytes;
            case TWO_BYTES -> xml.twoBytes;
            case ONE_BYTE -> xml.oneByte;
        };
    }
}
