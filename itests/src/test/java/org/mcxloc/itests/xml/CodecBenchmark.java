package org.mcxloc.itests.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.Unmarshaller;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McService;
import org.mcxloc.protection.SantuarioProtection;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.internal.jaxb.LocationInfoXml;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.Protection;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to read, write and protect one typical report. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class CodecBenchmark {
    private static final String USER = "sip:engine-1@a.test";

    private final Codec codec = new Codec(1);
    private final Part clear = Bodies.typicalReport();
    private final Protection protection = new SantuarioProtection();
    private final Hop encrypting = Bodies.hop(USER, true, false);
    private final Hop signing = Bodies.hop(USER, true, true);

    /** The model's classes are in no namespace, so JAXB alone gets the document without one. */
    private final byte[] unqualified =
            Bodies.TYPICAL_REPORT.replaceFirst(" xmlns=\"[^\"]*\"", "").getBytes(UTF_8);

    private Unmarshaller unmarshaller;
    private LocationInfo report;
    private Part encrypted;
    private Part signed;

    @Setup
    public void prepare() throws Exception {
        unmarshaller = JAXBContext.newInstance(LocationInfoXml.class).createUnmarshaller();
        report = codec.readLocation(clear).value();
        encrypted = Mime.join(protection.seal(List.of(clear), encrypting));
        signed = Mime.join(protection.seal(List.of(clear), signing));
    }

    @Benchmark
    public Object read() throws Exception {
        return codec.readLocation(clear);
    }

    /** With a reused unmarshaller, and without the limits or the mapping to values. */
    @Benchmark
    public Object readByPlainJaxb() throws Exception {
        return unmarshaller.unmarshal(new ByteArrayInputStream(unqualified));
    }

    @Benchmark
    public Object readEncrypted() throws Exception {
        return codec.readLocation(
                protection.open(Mime.split(encrypted), encrypting).get(0));
    }

    @Benchmark
    public Object readEncryptedAndSigned() throws Exception {
        return codec.readLocation(protection.open(Mime.split(signed), signing).get(0));
    }

    @Benchmark
    public Object write() {
        return codec.write(McService.MCPTT, report);
    }

    @Benchmark
    public Object writeEncryptedAndSigned() throws Exception {
        return Mime.join(protection.seal(List.of(codec.write(McService.MCPTT, report)), signing));
    }
}
