package org.mcxloc.bridge;

import java.lang.reflect.Field;
import java.util.List;
import javax.servlet.sip.SipFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes up for faults of Open Liberty, whose classes the WAR cannot name. Hence the reflection. */
final class LibertyQuirks {
    private static final Logger LOG = LoggerFactory.getLogger(LibertyQuirks.class);
    private static final String TRANSPORT = "com.ibm.ws.sip.stack.transaction.transport.";
    private static final List<String> SHARED_EXCEPTIONS =
            List.of("PathMtuExceeded", "FlowFailedException", "FlowTamperedException");

    private LibertyQuirks() {}

    /**
     * Liberty makes each of a few exceptions once, when it is first thrown, and keeps it. Its stack trace would hold the
     * sender's classes until the server stops. So each is made now, and given the trace of a thread with none of ours.
     */
    static void detachSharedExceptions(SipFactory factory) {
        if (!factory.getClass().getName().startsWith("com.ibm.ws.")) {
            return;
        }
        for (String name : SHARED_EXCEPTIONS) {
            try {
                Field instance = Class.forName(
                                TRANSPORT + name, true, factory.getClass().getClassLoader())
                        .getDeclaredField("s_instance");
                if (instance.trySetAccessible() && instance.get(null) instanceof Throwable shared) {
                    // A method reference leaves no frame in the trace. A lambda would.
                    new Thread(shared::fillInStackTrace, "mcxloc-detach").start();
                }
            } catch (ReflectiveOperationException e) {
                LOG.debug("This Liberty may keep one deployment in memory: {}", e.toString());
            }
        }
    }
}
