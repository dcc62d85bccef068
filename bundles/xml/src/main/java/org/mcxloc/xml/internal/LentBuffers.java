package org.mcxloc.xml.internal;

import java.lang.ref.SoftReference;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.apache.james.mime4j.util.BufferRecycler;
import org.apache.james.mime4j.util.ByteArrayOutputStreamRecycler;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Mime4j and Woodstox from leaving their buffers in the calling thread.
 *
 * <p>Both keep them in thread-locals, and neither can be told not to. A thread that outlives this bundle would then hold
 * its class loader, and through that the whole WAR. So the buffers of each thread belong to this class, and are in the
 * thread-locals only during a call. Every call into either library that makes a parser or a writer goes through here.
 */
public final class LentBuffers {
    private static final String MIME = "org.apache.james.mime4j.";

    /** For all the work of a Mime4j parser, which asks for buffers as it goes. */
    public static final LentBuffers MIME4J = new LentBuffers(
            List.of(
                    new Slot(MIME + "codec.Base64InputStream", "_recyclerRef", BufferRecycler::new),
                    new Slot(MIME + "codec.QuotedPrintableInputStream", "_recyclerRef", BufferRecycler::new),
                    new Slot(MIME + "io.BufferedLineReaderInputStream", "_recyclerRef", BufferRecycler::new),
                    new Slot(MIME + "stream.DefaultFieldBuilder", "_recyclerRef", BufferRecycler::new),
                    new Slot(MIME + "stream.MimeEntity", "_recyclerRef", BufferRecycler::new),
                    new Slot(MIME + "util.ContentUtil", "_recyclerRef", BufferRecycler::new),
                    new Slot(
                            MIME + "util.ContentUtil", "_outputStreamRecyclerRef", ByteArrayOutputStreamRecycler::new)),
            find(MIME + "stream.RawFieldParser", "DECODE_BUFFER"));

    /** For the making of a Woodstox reader or writer, which keeps the buffers that it finds then. */
    static final LentBuffers WOODSTOX = new LentBuffers(
            List.of(
                    new Slot("com.ctc.wstx.api.ReaderConfig", "mRecyclerRef", com.ctc.wstx.io.BufferRecycler::new),
                    new Slot("com.ctc.wstx.api.WriterConfig", "mRecyclerRef", com.ctc.wstx.io.BufferRecycler::new)),
            null);

    /** A call into the library. */
    public interface Call<T, E extends Exception> {
        T run() throws E;
    }

    /** A thread-local in which the library looks for a soft reference to its buffers. */
    private record Slot(ThreadLocal<@Nullable Object> local, Supplier<Object> maker) {
        Slot(String owner, String field, Supplier<Object> maker) {
            this(find(owner, field), maker);
        }
    }

    /** Holds the buffers beside their reference, since a library that found it cleared would store one of its own. */
    private record Loan(ThreadLocal<@Nullable Object> local, Object buffers, SoftReference<Object> reference) {
        static Loan of(Slot slot) {
            Object buffers = slot.maker.get();
            return new Loan(slot.local, buffers, new SoftReference<>(buffers));
        }
    }

    private final List<Slot> slots;
    private final @Nullable ThreadLocal<?> scratch;
    private final Map<Thread, SoftReference<Loan[]>> byThread = Collections.synchronizedMap(new WeakHashMap<>());

    /** {@code scratch} is a thread-local that fills itself with something too small to be worth keeping. */
    private LentBuffers(List<Slot> slots, @Nullable ThreadLocal<?> scratch) {
        this.slots = slots;
        this.scratch = scratch;
    }

    /** Makes the call with this thread's buffers. */
    public <T, E extends Exception> T during(Call<T, E> call) throws E {
        Loan[] loans = loansOf(Thread.currentThread());
        try {
            for (Loan loan : loans) {
                loan.local.set(loan.reference);
            }
            return call.run();
        } finally {
            // An empty entry holds nothing of ours, and is cheaper to fill again than a removed one.
            for (Loan loan : loans) {
                loan.local.set(null);
            }
            if (scratch != null) {
                scratch.remove();
            }
        }
    }

    private Loan[] loansOf(Thread thread) {
        SoftReference<Loan[]> kept = byThread.get(thread);
        Loan[] loans = kept == null ? null : kept.get();
        if (loans == null) {
            loans = slots.stream().map(Loan::of).toArray(Loan[]::new);
            byThread.put(thread, new SoftReference<>(loans));
        }
        return loans;
    }

    @SuppressWarnings("unchecked") // reflection knows no type arguments
    private static ThreadLocal<@Nullable Object> find(String owner, String name) {
        try {
            Field field = Class.forName(owner).getDeclaredField(name);
            if (field.trySetAccessible() && field.get(null) instanceof ThreadLocal<?> local) {
                return (ThreadLocal<@Nullable Object>) local;
            }
        } catch (ReflectiveOperationException e) {
            // A plain class path may have another version of the library, and is never unloaded.
        }
        return new ThreadLocal<>();
    }
}
