package org.mcxloc.procedures.port;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A warning that may recur with every message, and so is logged at most once in ten seconds. */
public final class Complaint {
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Logger log;
    private final AtomicLong next = new AtomicLong(System.nanoTime());
    private final LongAdder unsaid = new LongAdder();

    /** Logs under the name of that class. */
    public Complaint(Class<?> source) {
        log = LoggerFactory.getLogger(source);
    }

    /** Logs the text, unless this complaint was logged a moment ago. */
    public void raise(String text) {
        long now = System.nanoTime();
        long due = next.get();
        if (now - due < 0 || !next.compareAndSet(due, now + QUIET_NANOS)) {
            unsaid.increment();
            return;
        }
        long more = unsaid.sumThenReset();
        log.warn("{}{}", text.replaceAll("\\p{Cntrl}", " "), more == 0 ? "" : " (and " + more + " more like it)");
    }
}
