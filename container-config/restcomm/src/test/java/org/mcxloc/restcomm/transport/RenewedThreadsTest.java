package org.mcxloc.restcomm.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class RenewedThreadsTest {
    /** Stands for an application that opens a connection, whose thread outlives it. */
    public static final class Application {
        public static void start(Executor threads, Runnable reader) {
            threads.execute(reader);
        }

        private Application() {}
    }

    @Test
    void aThreadDoesNotKeepTheApplicationThatCausedIt() throws Exception {
        RenewedThreads threads = new RenewedThreads(Thread::new);
        Semaphore closed = new Semaphore(0);
        try {
            Reference<ClassLoader> application = startFromAnApplication(threads, closed::acquireUninterruptibly);

            System.gc();

            assertThat(application.get()).isNull();
        } finally {
            closed.release();
            threads.shutdown();
        }
    }

    private static Reference<ClassLoader> startFromAnApplication(Executor threads, Runnable reader) throws Exception {
        URL classes = Application.class.getProtectionDomain().getCodeSource().getLocation();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, null)) {
            loader.loadClass(Application.class.getName())
                    .getMethod("start", Executor.class, Runnable.class)
                    .invoke(null, threads, reader);
            return new WeakReference<>(loader);
        }
    }
}
