package org.mcxloc.restcomm.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class FramingTest {
    private static final String START = "MESSAGE sip:location@mc.a.test SIP/2.0\r\n";

    private static Frame frame(String text) {
        return Frame.of(text.getBytes(ISO_8859_1), text.length());
    }

    @Property(seed = "1", tries = 200)
    void aStreamYieldsItsBodiesHoweverItIsCut(
            @ForAll @Size(max = 6) List<@Chars({'\r', '\n', 'l', ':', '1'}) String> bodies,
            @ForAll @IntRange(min = 1, max = 90) int chunk,
            @ForAll @IntRange(max = 3) int strayLineEnds)
            throws IOException {
        StringBuilder stream = new StringBuilder();
        bodies.forEach(body ->
                stream.append("\r\n".repeat(strayLineEnds) + START + "l: " + body.length() + "\r\n\r\n" + body));
        InputStream in =
                new FilterInputStream(new ByteArrayInputStream(stream.toString().getBytes(ISO_8859_1))) {
                    @Override
                    public int read(byte[] buffer, int offset, int length) throws IOException {
                        return super.read(buffer, offset, Math.min(length, chunk));
                    }
                };

        FrameReader reader = new FrameReader(in);
        List<String> read = new ArrayList<>();
        while (reader.awaitMessage(() -> {})) {
            read.add(new String(reader.readBody((int) reader.readHead().contentLength()), ISO_8859_1));
        }
        assertThat(read).isEqualTo(bodies);
    }

    @Property(seed = "2", tries = 500)
    void aRefusalOfAnyHeadersHasOnlyLinesOfOurs(@ForAll @Chars({'\r', '\n', ' ', ':', 'v', 't', 'x'}) String noise) {
        String reply = new String(frame(START + "Via: a" + noise).reply(Refusal.MALFORMED), ISO_8859_1);
        assertThat(reply.strip().lines())
                .allMatch(line -> line.matches("(SIP/2.0|Via:|To:|Warning:|Content-Length:) .*"));
    }

    @Test
    void headersLongerThanTheLimitAreNotRead() throws IOException {
        byte[] endless = (START + "Subject: " + "x".repeat(Limits.HEAD_BYTES) + "\r\n\r\n").getBytes(ISO_8859_1);
        assertThat(new FrameReader(new ByteArrayInputStream(endless)).readHead())
                .isNull();
    }

    @Test
    void aRefusalEchoesCompactAndFoldedHeaders() {
        Frame request = frame(START + "v: SIP/2.0/UDP a\r\n ;branch=1\r\nf: <sip:a>;tag=1\r\nT : <sip:b>;tag=2\r\n"
                + "i: 7\r\ncseq: 1 MESSAGE\r\nSubject: x\r\n\r\n");
        assertThat(new String(request.reply(Refusal.OVERLOADED), ISO_8859_1).lines())
                .containsExactly(
                        "SIP/2.0 500 Server Internal Error",
                        "Via: SIP/2.0/UDP a   ;branch=1",
                        "From: <sip:a>;tag=1",
                        "To: <sip:b>;tag=2",
                        "Call-ID: 7",
                        "CSeq: 1 MESSAGE",
                        "Warning: 399 mcxloc \"the server is overloaded\"",
                        "Retry-After: 2",
                        "Content-Length: 0",
                        "");
    }

    @Test
    void repeatingAHeaderDoesNotAmplifyTheRefusal() {
        for (String header : List.of("v:\n", "t:\n", "f:\n", "i:\n", "cseq:\n")) {
            Frame request = frame(START + "v: a\n" + header.repeat(400) + "\n");
            assertThat(request.reply(Refusal.MALFORMED)).as(header).hasSizeLessThan(request.size());
        }
    }

    @Test
    void twoLengthsThatDisagreeAreNoLength() {
        assertThat(frame(START + "l: 1\r\nContent-Length: 2\r\n\r\nab").contentLength())
                .isEqualTo(Frame.BAD_LENGTH);
    }
}
