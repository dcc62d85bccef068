package org.mcxloc.itests.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.mcxloc.cli.ServerProcess;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** A radio played by SIPp, one scenario at a time, with every socket on 127.0.0.1. */
record Sipp(Path directory, InetSocketAddress core, User user, int port) {
    /** A scenario that runs. */
    record Run(Process process, Path trace, Path output) {
        /** Waits for it to succeed, and returns the last message that it received. */
        SipText received() throws IOException, InterruptedException {
            boolean ended = process.waitFor(SipPeer.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            process.destroyForcibly();
            String messages = Files.readString(trace);
            assertThat(ended && process.exitValue() == 0)
                    .as("SIPp succeeded:%n%s%n%s", Files.readString(output, ISO_8859_1), messages)
                    .isTrue();
            String last = messages.substring(messages.indexOf('\n', messages.lastIndexOf("message received")));
            return SipText.read(new ByteArrayInputStream(last.getBytes(UTF_8)));
        }
    }

    Sipp(Path directory, InetSocketAddress core, User user) {
        this(directory, core, user, ServerProcess.freeLoopbackAddress().getPort());
    }

    void register(Body credentials, int expires) throws IOException, InterruptedException {
        call(
                "register",
                credentials,
                "-key",
                "contact",
                Integer.toString(port),
                "-key",
                "expires",
                Integer.toString(expires));
    }

    /** Sends a MESSAGE and returns its response. */
    SipText send(Body... parts) throws IOException, InterruptedException {
        return call("message", Body.multipart(parts));
    }

    /** Accepts the next MESSAGE. One that came before SIPp was listening is retransmitted by the core. */
    Run listen() throws IOException {
        return start("receive", port, List.of());
    }

    static Path resource(String name) {
        return Testbed.ROOT
                .resolve("itests/src/test/resources/org/mcxloc/itests/network")
                .resolve(name)
                .toAbsolutePath();
    }

    private SipText call(String scenario, Body body, String... more) throws IOException, InterruptedException {
        String name = user.impu().replaceAll("^sip:|@.*", "");
        List<String> arguments = new ArrayList<>(List.of(more));
        arguments.addAll(List.of("-key", "user", name, "-au", name, "-ap", "test-only"));
        arguments.addAll(List.of("-key", "type", body.type(), "-key", "content", body.text()));
        arguments.addAll(List.of("-auth_uri", scenario.equals("register") ? "ims.a.test" : "location@mc.a.test"));
        arguments.add("127.0.0.1:" + core.getPort());
        return start(scenario, ServerProcess.freeLoopbackAddress().getPort(), arguments)
                .received();
    }

    private Run start(String scenario, int localPort, List<String> arguments) throws IOException {
        Path trace = Files.createTempFile(directory, scenario, ".log");
        Path output = Files.createTempFile(directory, scenario, ".out");
        List<String> command = new ArrayList<>(
                List.of("sipp", "-sf", resource(scenario + ".xml").toString()));
        command.addAll(List.of("-i", "127.0.0.1", "-mi", "127.0.0.1", "-ci", "127.0.0.1", "-bind_local"));
        command.addAll(List.of("-p", Integer.toString(localPort), "-m", "1", "-r", "1000", "-nd", "-nostdin"));
        command.addAll(List.of("-timeout", "30s", "-timeout_error", "-trace_msg", "-message_file", trace.toString()));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(output.toFile())
                .redirectErrorStream(true)
                .start();
        return new Run(process, trace, output);
    }
}
