package org.mcxloc.shell.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** The Unix domain socket {@code data/shell/socket}, in a directory that only the server's own account can enter. */
public final class ShellSocket {
    /** A socket's address holds 108 bytes on Linux and 104 on the BSDs, with its terminator. */
    private static final int MAX_PATH_BYTES = 100;

    private interface Use<T> {
        T at(UnixDomainSocketAddress address) throws IOException;
    }

    private final Path file;

    /** The socket of the server that has that data directory. */
    public ShellSocket(Path data) {
        this.file = data.toAbsolutePath().resolve("shell").resolve("socket");
    }

    /** Where it is. */
    public Path file() {
        return file;
    }

    /** Listens, in place of any socket that a killed server left behind. */
    public ServerSocketChannel listen() throws IOException {
        Files.createDirectories(file.resolveSibling(""));
        Files.setPosixFilePermissions(file.resolveSibling(""), PosixFilePermissions.fromString("rwx------"));
        Files.deleteIfExists(file);
        ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            reach(channel::bind);
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
            return channel;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Connects. */
    public SocketChannel connect() throws IOException {
        return reach(SocketChannel::open);
    }

    /** A path that is too long for an address is reached through a short link, which is gone again at once. */
    private <T> T reach(Use<T> use) throws IOException {
        if (file.toString().getBytes(UTF_8).length <= MAX_PATH_BYTES) {
            return use.at(UnixDomainSocketAddress.of(file));
        }
        // The JVM's own temporary directory may lie within the home, and so be just as long.
        Path shortcut = Files.createTempDirectory(Path.of("/tmp"), "mcxloc");
        Path link = shortcut.resolve("shell");
        try {
            Files.createSymbolicLink(link, file.resolveSibling(""));
            return use.at(UnixDomainSocketAddress.of(link.resolve(file.getFileName())));
        } finally {
            Files.deleteIfExists(link);
            Files.delete(shortcut);
        }
    }
}
