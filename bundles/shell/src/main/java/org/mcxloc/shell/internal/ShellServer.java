package org.mcxloc.shell.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.felix.service.command.CommandProcessor;
import org.mcxloc.settings.Home;
import org.mcxloc.shell.internal.wire.ShellSocket;
import org.mcxloc.shell.internal.wire.Wire;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accepts the local operator's connections. It opens no TCP port. */
@Component(service = {})
public final class ShellServer {
    private static final Logger LOG = LoggerFactory.getLogger(ShellServer.class);
    private static final int MAX_SESSIONS = 8;

    private final CommandProcessor gogo;
    private final ShellSocket socket;
    private final ServerSocketChannel channel;
    private final Set<SocketChannel> sessions = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "mcxloc-shell");
        thread.setDaemon(true);
        return thread;
    });

    /** Called by Declarative Services. */
    @Activate
    public ShellServer(@Reference Home home, @Reference CommandProcessor gogo) throws IOException {
        this.gogo = gogo;
        this.socket = new ShellSocket(home.data());
        this.channel = socket.listen();
        threads.execute(this::accept);
    }

    @Deactivate
    void deactivate() throws IOException {
        channel.close();
        threads.shutdownNow();
        for (SocketChannel session : sessions) {
            session.close();
        }
        Files.deleteIfExists(socket.file());
    }

    private void accept() {
        while (channel.isOpen()) {
            try {
                SocketChannel client = channel.accept();
                if (sessions.size() < MAX_SESSIONS) {
                    sessions.add(client);
                    threads.execute(() -> serve(client));
                } else {
                    refuse(client);
                }
            } catch (ClosedChannelException | RejectedExecutionException e) {
                LOG.debug("The shell has closed", e);
            } catch (IOException e) {
                // Such as a lack of file descriptors, which passes, and is just when an operator wants the shell.
                LOG.warn("The shell cannot take a connection: {}", e.getMessage());
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }

    private void serve(SocketChannel client) {
        try (client) {
            new Session(gogo, Channels.newInputStream(client), Channels.newOutputStream(client)).run();
        } catch (IOException e) {
            LOG.debug("A shell went away", e);
        } finally {
            sessions.remove(client);
        }
    }

    private static void refuse(SocketChannel client) {
        try (client) {
            client.write(UTF_8.encode(Wire.ERR + MAX_SESSIONS + " shells are open already\n"));
        } catch (IOException e) {
            LOG.debug("A shell went away", e);
        }
    }
}
