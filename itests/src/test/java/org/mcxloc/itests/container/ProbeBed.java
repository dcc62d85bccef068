package org.mcxloc.itests.container;

import java.nio.file.Path;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.TestBundle;
import org.mcxloc.itests.support.Testbed;

/** A testbed whose SIP bundle is the {@link Probe}. */
final class ProbeBed {
    private ProbeBed() {}

    static TestBundle probe(String version) {
        return TestBundle.of("org.mcxloc.sip", Probe.class).header("Bundle-Version", version);
    }

    static Testbed in(Path directory) {
        return new Testbed(directory)
                .environment("MCXLOC_FEATURES", "core")
                .set("store", "memory")
                .put("deploy/probe.jar", probe("0.0.1").bytes());
    }

    static SipText message(SipPeer from) {
        return from.request("MESSAGE", Testbed.PSI, "sip:engine-1@ims.a.test");
    }

    /** Has the probe do something, and returns its result. */
    static String order(SipPeer from, String order) {
        return from.send(message(from).with("Probe", order)).header("Probe-Result");
    }
}
