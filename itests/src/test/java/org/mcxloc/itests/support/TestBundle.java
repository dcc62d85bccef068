package org.mcxloc.itests.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Makes a bundle to drop into {@code deploy/}: from test classes, or as a changed copy of a shipped one. */
public final class TestBundle {
    private final Manifest manifest;
    private final Map<String, byte[]> entries = new LinkedHashMap<>();

    private TestBundle(Manifest manifest) {
        this.manifest = manifest;
    }

    /** A bundle with that activator and its nested classes. It imports whatever they turn out to need. */
    public static TestBundle of(String symbolicName, Class<?> activator) {
        return new TestBundle(new Manifest())
                .header("Manifest-Version", "1.0")
                .header("Bundle-ManifestVersion", "2")
                .header("Bundle-SymbolicName", symbolicName)
                .header("Bundle-Activator", activator.getName())
                .header("Import-Package", "org.osgi.framework,javax.servlet,javax.servlet.sip")
                .header("DynamicImport-Package", "*")
                .add(activator);
    }

    public static TestBundle copyOf(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            TestBundle copy = new TestBundle(file.getManifest());
            for (JarEntry entry : file.stream().toList()) {
                if (!entry.getName().equals(JarFile.MANIFEST_NAME)) {
                    copy.entries.put(entry.getName(), file.getInputStream(entry).readAllBytes());
                }
            }
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public TestBundle header(String name, String value) {
        manifest.getMainAttributes().putValue(name, value);
        return this;
    }

    /** Adds a class and those nested in it. */
    public TestBundle add(Class<?> type) {
        for (Class<?> member : type.getNestMembers()) {
            String name = member.getName().replace('.', '/') + ".class";
            try (InputStream in = member.getResourceAsStream("/" + name)) {
                entries.put(name, in.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return this;
    }

    public byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
