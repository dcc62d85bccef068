package org.mcxloc.xml.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Point;
import org.mcxloc.xml.internal.jaxb.Extensible;
import org.mcxloc.xml.internal.jaxb.PointXml;
import org.mcxloc.xml.internal.jaxb.ValueXml;

/** Maps points and coordinates (TS 23.032 clause 6). */
final class PointMapping {
    private static final int CODES = 1 << 24;
    private static final int DEPTH_BIT = 1 << 15;
    private static final int MAX_ACCURACY = 127;

    private PointMapping() {}

    static Point point(PointXml xml) {
        int latitude = code("latitude", xml.latitude, CODES - 1);
        // MCOP rounds a longitude just west of Greenwich up to a whole turn.
        return new Point(latitude, code("longitude", xml.longitude, CODES) % CODES);
    }

    static Coordinate coordinate(PointXml xml, Fields fields) {
        return new Coordinate(
                point(xml),
                unboxed(fields.one("altitude", Extensible.extended(xml, x -> x.altitude), PointMapping::altitude)),
                accuracy("horizontalaccuracy", Extensible.extended(xml, x -> x.horizontalAccuracy), fields),
                accuracy("verticalaccuracy", Extensible.extended(xml, x -> x.verticalAccuracy), fields));
    }

    static PointXml write(Point point) {
        PointXml xml = new PointXml();
        xml.longitude.add(Values.THREE_BYTES.write(point.longitudeCode()));
        xml.latitude.add(Values.THREE_BYTES.write(point.latitudeCode()));
        return xml;
    }

    static PointXml write(Coordinate coordinate) {
        PointXml xml = write(coordinate.point());
        Supplier<PointXml> more = () -> Extensible.extension(xml, PointXml::new);
        coordinate.altitudeMetres().ifPresent(metres -> more.get().altitude.add(Values.TWO_BYTES.write(metres)));
        coordinate
                .horizontalAccuracyCode()
                .ifPresent(k -> more.get().horizontalAccuracy.add(Values.ONE_BYTE.write(k)));
        coordinate
                .verticalAccuracyCode()
                .ifPresent(k -> more.get().verticalAccuracy.add(Values.ONE_BYTE.write(k)));
        return xml;
    }

    private static int code(String element, List<ValueXml> found, int max) {
        ValueXml value = Fields.only(element, found);
        return Fields.within(element, () -> Texts.integer(Values.THREE_BYTES.read(value), 0, max));
    }

    /** The schema has signed metres, TS 23.032 6.3 a depth bit and a magnitude. The two do not overlap. */
    private static int altitude(ValueXml xml) {
        int code = Texts.integer(Values.TWO_BYTES.read(xml), Short.MIN_VALUE, 0xFFFF);
        return code < DEPTH_BIT ? code : DEPTH_BIT - code;
    }

    private static OptionalInt accuracy(String element, List<ValueXml> found, Fields fields) {
        return unboxed(fields.one(element, found, xml -> Texts.integer(Values.ONE_BYTE.read(xml), 0, MAX_ACCURACY)));
    }

    private static OptionalInt unboxed(Optional<Integer> value) {
        return value.isPresent() ? OptionalInt.of(value.get()) : OptionalInt.empty();
    }
}
