package org.mcxloc.shell.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Optional;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.mcxloc.shell.internal.wire.Wire;

/** One connection: runs each line that it receives in one Gogo session. */
final class Session {
    private final CommandProcessor gogo;
    private final BufferedReader in;
    private final OutputStream wire;

    Session(CommandProcessor gogo, InputStream in, OutputStream wire) {
        this.gogo = gogo;
        this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
        this.wire = wire;
    }

    void run() throws IOException {
        try (PrintStream out = new PrintStream(new Lines(Wire.OUT, wire), false, UTF_8);
                PrintStream err = new PrintStream(new Lines(Wire.ERR, wire), false, UTF_8);
                CommandSession session = gogo.createSession(InputStream.nullInputStream(), out, err)) {
            // Where another bundle has a command of the same name, ours is meant.
            session.put("SCOPE", Commands.SCOPE + ":*");
            send(Wire.GREETING);
            for (Optional<String> line = readLine(); line.isPresent(); line = readLine()) {
                int status = execute(session, line.get(), out, err);
                // Ends a last line that a command left open.
                out.write(Lines.END);
                err.write(Lines.END);
                send(Wire.STATUS + status);
            }
        }
    }

    private static int execute(CommandSession session, String line, PrintStream out, PrintStream err) {
        try {
            Object result = session.execute(line);
            if (result instanceof Answer answer) {
                answer.lines().forEach(out::println);
                return answer.status();
            }
            if (result != null) {
                out.println(session.format(result, Converter.INSPECT));
            }
            return Answer.OK;
        } catch (Refusal e) {
            err.println(e.getMessage());
            return e.status();
        } catch (CommandNotFoundException e) {
            err.println("there is no command '" + e.getCommand() + "'; 'help' lists them");
            return Answer.USAGE;
        } catch (SyntaxError | EOFException | IllegalArgumentException e) {
            err.println(e.getMessage());
            return Answer.USAGE;
        } catch (Exception e) {
            err.println(e);
            return Answer.NO;
        }
    }

    private Optional<String> readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0 || line.length() == Wire.MAX_COMMAND) {
                return Optional.empty();
            }
            line.append((char) c);
        }
        return Optional.of(line.toString());
    }

    private void send(String line) throws IOException {
        wire.write((line + "\n").getBytes(UTF_8));
    }
}
