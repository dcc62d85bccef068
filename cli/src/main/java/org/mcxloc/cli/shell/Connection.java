package org.mcxloc.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.common.Homes;
import org.mcxloc.shell.internal.wire.ShellSocket;
import org.mcxloc.shell.internal.wire.Wire;

/** The client's end of the shell's socket. */
final class Connection implements Closeable {
    private final SocketChannel channel;
    private final BufferedReader replies;
    private final PrintWriter out;
    private final PrintWriter err;

    private Connection(SocketChannel channel, PrintWriter out, PrintWriter err) {
        this.channel = channel;
        this.replies = new BufferedReader(
                Channels.newReader(channel, UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE), -1));
        this.out = out;
        this.err = err;
    }

    static Connection open(Path home, PrintWriter out, PrintWriter err) throws IOException {
        Homes.requireDirectory(home);
        Connection connection = new Connection(connect(home), out, err);
        String greeting = connection.replies.readLine();
        if (Wire.GREETING.equals(greeting)) {
            return connection;
        }
        connection.close();
        throw new CommandFailure(
                ExitCode.UNAVAILABLE,
                greeting != null && greeting.startsWith(Wire.ERR)
                        ? greeting.substring(Wire.ERR.length())
                        : "the server does not speak this version of the shell");
    }

    /** Runs one command, prints what it prints, and returns its status. */
    int run(String command) throws IOException {
        if (command.length() >= Wire.MAX_COMMAND || command.lines().count() > 1) {
            throw new CommandFailure(
                    ExitCode.USAGE, "a command is one line of under " + Wire.MAX_COMMAND + " characters");
        }
        Channels.newOutputStream(channel).write((command.strip() + "\n").getBytes(UTF_8));
        for (String line = replies.readLine(); line != null; line = replies.readLine()) {
            if (line.startsWith(Wire.OUT)) {
                out.println(line.substring(Wire.OUT.length()));
            } else if (line.startsWith(Wire.ERR)) {
                err.println("mcxloc: " + line.substring(Wire.ERR.length()));
            } else if (line.startsWith(Wire.STATUS)) {
                out.flush();
                err.flush();
                return Integer.parseInt(line.substring(Wire.STATUS.length()));
            }
        }
        throw new EOFException("it has stopped");
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private static SocketChannel connect(Path home) {
        ShellSocket socket = new ShellSocket(home.resolve("data"));
        try {
            return socket.connect();
        } catch (IOException e) {
            throw new CommandFailure(
                    ExitCode.UNAVAILABLE,
                    Files.notExists(socket.file())
                            ? "no server is running in " + home
                            : "cannot reach the server in %s (%s): it must be running, and under your account"
                                    .formatted(home, e.getMessage()),
                    e);
        }
    }
}
