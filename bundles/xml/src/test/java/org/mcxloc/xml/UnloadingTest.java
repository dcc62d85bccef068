package org.mcxloc.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.StringWriter;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.Test;
import org.mcxloc.xml.protection.XmlStreams;

/** A newer Mime4j or Woodstox may bring another thread-local, which this would find. */
class UnloadingTest {
    /** Reaches each buffer that the libraries keep, and returns the texts that it read and wrote. */
    public static final class Use implements Callable<List<String>> {
        private static final String MULTIPART = """
                --b
                Content-Type: text/xml; charset="UTF-8"; name=é
                Content-Transfer-Encoding: base64

                PGEvPg==
                --b
                Content-Type: text/xml
                Content-Transfer-Encoding: quoted-printable

                =3Cb/=3E
                --b--
                """;

        @Override
        public List<String> call() throws Exception {
            List<String> texts = new ArrayList<>();
            for (Part part : Mime.split(new Part("multipart/mixed;boundary=\"b\"", MULTIPART.getBytes(UTF_8)))) {
                Codec.requireWellFormed(part);
                texts.add(new String(part.content(), UTF_8).strip());
            }
            StringWriter text = new StringWriter();
            XMLStreamWriter writer = XmlStreams.writer(text);
            writer.writeEmptyElement("c");
            writer.close();
            texts.add(text.toString());
            return texts;
        }
    }

    @Test
    void aThreadThatReadAndWroteDoesNotKeepTheClassesInMemory() throws Exception {
        Reference<ClassLoader> loader = useInALoaderOfItsOwn();

        System.gc();

        assertThat(loader.get()).isNull();
    }

    private static Reference<ClassLoader> useInALoaderOfItsOwn() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(new File(entry).toURI().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Callable<?> use = loader.loadClass(Use.class.getName())
                    .asSubclass(Callable.class)
                    .getConstructor()
                    .newInstance();
            assertThat(use.call()).isEqualTo(List.of("<a/>", "<b/>", "<c/>"));
            return new WeakReference<>(loader);
        }
    }
}
