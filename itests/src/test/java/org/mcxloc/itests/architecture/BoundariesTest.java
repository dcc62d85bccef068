package org.mcxloc.itests.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.mcxloc.itests.support.Testbed;

/** The boundaries that docs/architecture.md describes, held against the compiled bundles. */
class BoundariesTest {
    private static final String[] PUBLIC = {
        "org.mcxloc.model",
        "org.mcxloc.authorization",
        "org.mcxloc.store",
        "org.mcxloc.keys",
        "org.mcxloc.warnings",
        "org.mcxloc.procedures",
        "org.mcxloc.sip",
        "org.mcxloc.client"
    };

    private static JavaClasses bundles;

    @BeforeAll
    static void importBundles() throws IOException {
        try (Stream<Path> modules = Files.list(Testbed.ROOT.resolve("bundles"))) {
            bundles = new ClassFileImporter()
                    .importPaths(modules.map(module -> module.resolve("target/classes/org/mcxloc"))
                            .filter(Files::isDirectory)
                            .toList());
        }
    }

    private static void mayUseOnly(String subject, String... others) {
        String[] allowed = Stream.concat(
                        Stream.of(others),
                        Stream.of(subject, "java.lang..", "java.util..", "java.time..", "org.osgi..", "org.jspecify.."))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(subject)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(bundles);
    }

    @Test
    void theModelDoesNoInputOrOutput() {
        mayUseOnly("org.mcxloc.model..", "net.sf.geographiclib..");
    }

    @Test
    void eachSpiSpeaksOnlyTheModel() {
        mayUseOnly("org.mcxloc.authorization..", "org.mcxloc.model");
        mayUseOnly("org.mcxloc.store", "org.mcxloc.model");
        mayUseOnly("org.mcxloc.keys..", "org.mcxloc.model", "java.security");
    }

    @Test
    void theProceduresKnowNoSipXmlOrDatabaseType() {
        mayUseOnly(
                "org.mcxloc.procedures..",
                "org.mcxloc.model",
                "org.mcxloc.authorization",
                "org.mcxloc.store",
                "org.mcxloc.keys",
                "org.mcxloc.settings",
                "org.mcxloc.audit",
                "org.slf4j",
                "java.net");
    }

    @Test
    void aShippedPolicyNeedsNoMoreThanAnOperatorsOwn() {
        mayUseOnly("org.mcxloc.policy..", "org.mcxloc.model", "org.mcxloc.authorization");
    }

    @Test
    void onlyTheSipBundleSeesTheServletApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.mcxloc.sip..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javax.servlet..")
                .check(bundles);
    }

    @Test
    void noServerBundleKnowsAContainer() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.mcxloc.client..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.mobicents..",
                        "org.restcomm..",
                        "gov.nist..",
                        "javax.sip..",
                        "org.apache.catalina..",
                        "com.ibm..")
                .check(bundles);
    }

    @Test
    void theSipBundleReachesPolicyAndStoreOnlyThroughTheProcedures() {
        noClasses()
                .that()
                .resideInAPackage("org.mcxloc.sip..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(LocationStore|LocationPolicy|TokenVerifier)")
                .check(bundles);
    }

    @Test
    void librariesStayInTheBundleThatWrapsThem() {
        Map.of(
                        "jakarta.xml.bind..",
                        "org.mcxloc.xml..",
                        "org.apache.xml.security..",
                        "org.mcxloc.protection..",
                        "java.sql..",
                        "org.mcxloc.store.sqlite..",
                        "redis.clients..",
                        "org.mcxloc.store.redis..",
                        "com.nimbusds..",
                        "org.mcxloc.token..",
                        "io.micrometer..",
                        "org.mcxloc.console..")
                .forEach((library, owner) -> noClasses()
                        .that()
                        .resideOutsideOfPackage(owner)
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage(library)
                        .check(bundles));
    }

    @Test
    void bundlesFormNoCycle() {
        slices().matching("org.mcxloc.(*)..")
                .that(describe(
                        "are not the store, whose implementations share its name",
                        slice -> !slice.getNamePart(1).equals("store")))
                .should()
                .beFreeOfCycles()
                .check(bundles);
    }

    @Test
    void noPromiseMentionsATypeThatIsNoPromise() {
        List<String> promised = List.of(PUBLIC);
        Stream<JavaClass> mentioned = bundles.stream()
                .filter(type -> promised.contains(type.getPackageName())
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream());
        assertThat(mentioned
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.startsWith("org.mcxloc"))
                        .distinct())
                .isNotEmpty()
                .isSubsetOf(promised);
    }

    @Test
    void everyExportHasAVersionAndJavadocAndOnlyThePromisesArePublic() throws IOException {
        List<String> promises = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Testbed.ROOT.resolve("bundles"))) {
            for (Path file :
                    files.filter(path -> path.endsWith("package-info.java")).toList()) {
                String text = Files.readString(file);
                if (text.contains("@Export")) {
                    assertThat(text).as("%s", file).startsWith("/**").contains("@Version(");
                }
                if (text.contains("@Export\n")) {
                    promises.add(text.replaceAll("(?s).*\npackage (\\S+);.*", "$1"));
                }
            }
        }
        assertThat(promises).containsExactlyInAnyOrder(PUBLIC);
    }
}
