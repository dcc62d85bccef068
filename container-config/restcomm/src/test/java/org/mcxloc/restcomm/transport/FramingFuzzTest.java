package org.mcxloc.restcomm.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import com.code_intelligence.jazzer.mutation.annotation.WithLength;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The build runs the seeds; with {@code JAZZER_FUZZ=1} and one method selected, Jazzer searches. */
class FramingFuzzTest {
    private static final String REQUEST = """
            MESSAGE sip:location@mc.a.test SIP/2.0\r
            Via: SIP/2.0/UDP a.test\r
             ;branch=z9hG4bK1\r
            f: <sip:a@a.test>;tag=1\r
            To : sip:b@a.test ; tag=2\r
            Call-ID: 7\r
            CSeq: 1 MESSAGE\r
            P-Asserted-Identity: <sip:a@a.test>\r
            Content-Length: 31\r
            \r
            <Report ReportType='Emergency'>""";

    private static final String OWN_LINE =
            "(?s)(SIP/2.0|Via:|From:|To:|Call-ID:|CSeq:|Warning:|Retry-After:|Content-Length:) .*";

    static Stream<Arguments> seeds() {
        return Stream.of(REQUEST, "\r\n\r\n" + REQUEST + "SIP/2.0 200 OK\nv: a\nl: 0\n\n")
                .map(text -> Arguments.of((Object) text.getBytes(ISO_8859_1)));
    }

    /** Whatever came, its refusal is one response, of our own lines, and not much larger than what it answers. */
    @MethodSource("seeds")
    @FuzzTest(maxDuration = "60s")
    void datagram(byte @NotNull @WithLength(max = 2048) [] bytes) {
        Frame frame = Frame.of(bytes, bytes.length);
        assertThat(frame.size()).isLessThanOrEqualTo(bytes.length);
        assertThat(frame.identity()).isSubstringOf(new String(bytes, ISO_8859_1));
        assertThat(frame.isEmergencyReport() && frame.body().length == 0).isFalse();
        byte[] reply = frame.reply(Refusal.OVERLOADED);
        if (reply != null) {
            assertThat(new String(reply, ISO_8859_1).strip().lines()).allMatch(line -> line.matches(OWN_LINE));
            assertThat(Frame.endOfHead(reply, 0, reply.length)).isEqualTo(reply.length);
            assertThat(Frame.of(reply, reply.length).contentLength()).isZero();
            assertThat(reply).hasSizeLessThanOrEqualTo(bytes.length + 512);
        }
    }

    /** Where messages begin and end does not depend on how the network cut the stream. */
    @MethodSource("seeds")
    @FuzzTest(maxDuration = "60s")
    void stream(byte @NotNull @WithLength(max = 2048) [] bytes) throws IOException {
        assertThat(read(bytes, 1)).isEqualTo(read(bytes, 7)).isEqualTo(read(bytes, bytes.length));
    }

    private static List<String> read(byte[] bytes, int chunk) throws IOException {
        InputStream in = new FilterInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                return super.read(buffer, offset, Math.min(length, chunk));
            }
        };
        FrameReader reader = new FrameReader(in);
        List<String> events = new ArrayList<>();
        try {
            while (reader.awaitMessage(() -> events.add("ping"))) {
                Frame frame = reader.readHead();
                events.add(new String(frame.head(), ISO_8859_1));
                if (frame.contentLength() > bytes.length) {
                    reader.skip(frame.contentLength());
                } else if (frame.contentLength() > 0) {
                    events.add(new String(reader.readBody((int) frame.contentLength()), ISO_8859_1));
                }
            }
        } catch (EOFException e) {
            events.add("cut short");
        }
        return events;
    }
}
