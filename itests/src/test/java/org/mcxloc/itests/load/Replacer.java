package org.mcxloc.itests.load;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.TestBundle;
import org.mcxloc.itests.support.Testbed;

/** Replaces shipped bundles, as an operator does, with copies that differ only in a header. */
final class Replacer {
    private final Testbed bed;
    private int edition;

    Replacer(Testbed bed) {
        this.bed = bed;
    }

    /** The short names of all of mcxloc's own bundles. */
    static List<String> shipped() throws IOException {
        try (Stream<Path> jars = Files.list(Testbed.bundle("sip").getParent())) {
            return jars.map(jar -> jar.getFileName().toString())
                    .filter(name -> name.startsWith("mcxloc-"))
                    .map(name -> name.substring("mcxloc-".length(), name.length() - ".jar".length()))
                    .sorted()
                    .toList();
        }
    }

    /** Returns once the new jar is in force and the server serves again. */
    void replace(String name) {
        int logged = bed.log().length();
        bed.put(
                "deploy/" + name + ".jar",
                TestBundle.copyOf(Testbed.bundle(name))
                        .header("Edition", Integer.toString(++edition))
                        .bytes());
        await(name)
                .atMost(SipPeer.PATIENCE)
                .until(() -> bed.log().substring(logged).contains("deploy/" + name + ".jar"));
        await(name)
                .atMost(SipPeer.PATIENCE)
                .until(() -> bed.core()
                                .send(bed.core().request("OPTIONS", Testbed.PSI, Fleet.CONTROL.impu()))
                                .status()
                        == 200);
    }
}
