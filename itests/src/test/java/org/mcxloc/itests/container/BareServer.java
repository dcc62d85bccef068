package org.mcxloc.itests.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mcxloc.itests.support.TestBundle;

/** Makes the home that it is given run the {@link BareAnswerer}. See {@code itests/bare-server}. */
public final class BareServer {
    private BareServer() {}

    public static void main(String[] arguments) throws IOException {
        Path deploy = Files.createDirectories(Path.of(arguments[0], "deploy"));
        Files.write(
                deploy.resolve("bare.jar"),
                TestBundle.of("org.mcxloc.sip", BareAnswerer.class).bytes());
    }
}
