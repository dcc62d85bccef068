package org.mcxloc.itests.architecture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.DocumentationTool;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.Testbed;

/** The Javadoc of the public packages is their contract. */
class JavadocTest {
    /** A comment need not give each parameter, result and exception a tag of its own. */
    private static final String MISSING_TAG = "no @(param|return|throws).*";

    @Test
    void everyPublicMemberIsDescribedAndEveryLinkResolves(@TempDir Path pages) throws IOException {
        List<Path> sources = new ArrayList<>();
        List<String> classPath = new ArrayList<>();
        for (String name : BoundariesTest.PUBLIC) {
            Path module = Testbed.ROOT.resolve("bundles").resolve(name.substring("org.mcxloc.".length()));
            classPath.add(module.resolve("target/classes").toString());
            try (Stream<Path> files = Files.list(module.resolve("src/main/java").resolve(name.replace('.', '/')))) {
                files.filter(Files::isRegularFile).forEach(sources::add);
            }
        }
        classPath.add(System.getProperty("java.class.path"));
        List<String> options = List.of(
                "-quiet",
                "-Xdoclint:all",
                "-Xmaxwarns",
                "10000",
                "-d",
                pages.toString(),
                "-classpath",
                String.join(File.pathSeparator, classPath));

        DocumentationTool javadoc = ToolProvider.getSystemDocumentationTool();
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = javadoc.getStandardFileManager(found, Locale.ROOT, UTF_8)) {
            javadoc.getTask(null, files, found, null, options, files.getJavaFileObjectsFromPaths(sources))
                    .call();
        }

        assertThat(found.getDiagnostics())
                .filteredOn(finding -> finding.getSource() != null)
                .filteredOn(finding -> !finding.getMessage(Locale.ROOT).matches(MISSING_TAG))
                .isEmpty();
        assertThat(pages.resolve("org/mcxloc/authorization/LocationPolicy.html"))
                .exists();
    }
}
