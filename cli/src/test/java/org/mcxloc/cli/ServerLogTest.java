package org.mcxloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerLogTest {
    @Test
    void aFullLogKeepsOneFileOfWhatCameBefore(@TempDir Path directory) throws IOException {
        ServerLog log = new ServerLog(directory.resolve("server.log"), 4);
        for (String line : new String[] {"a", "b", "c", "d", "e"}) {
            log.append(line);
        }
        assertThat(directory.toFile().list()).hasSize(2);
        assertThat(directory.resolve("server.log.1")).hasContent("c\nd\n");
        assertThat(directory.resolve("server.log")).hasContent("e\n");
    }
}
