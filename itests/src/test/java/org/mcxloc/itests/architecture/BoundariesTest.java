package org.mcxloc.itests.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.store.LocationStore;

/** The boundaries that docs/architecture.md describes, held against the compiled bundles. */
class BoundariesTest {
    static final String[] PUBLIC = {
        "org.mcxloc.model",
        "org.mcxloc.authorization",
        "org.mcxloc.store",
        "org.mcxloc.keys",
        "org.mcxloc.warnings",
        "org.mcxloc.procedures",
        "org.mcxloc.sip",
        "org.mcxloc.client"
    };

    /** Nobody else can implement these. */
    private static final String SEALED = ".*\\.(LocationInfo|Shape|Trigger|Sharing|Party|ReplyTo|StoreEvent)";

    /** Bundles, and those that they may use. A line names only bundles above it, so there is no cycle. */
    private static final String LAYERS = """
            model:
            authorization store keys warnings: model
            policy-directory policy-emergency: model authorization
            settings: model authorization keys
            audit: model settings
            token-jwt: model authorization settings
            store-format: model store settings
            store-memory store-sqlite store-redis: model store settings store-format
            procedures: model authorization store keys settings audit
            xml: model keys
            protection: model keys xml
            sip: model authorization store keys warnings settings xml procedures
            console shell: model authorization store settings audit procedures
            client: model keys xml protection
            """;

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

    private static Set<String> words(String text) {
        return text.isBlank() ? Set.of() : Set.of(text.strip().split(" "));
    }

    private static String bundleOf(JavaClass type) {
        return type.getSource().orElseThrow().getUri().getPath().replaceAll(".*/bundles/([^/]+)/target/.*", "$1");
    }

    private static JavaClass targetOf(Dependency use) {
        return use.getTargetClass().getBaseComponentType();
    }

    private static Stream<Dependency> betweenBundles() {
        return bundles.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> targetOf(use).getPackageName().startsWith("org.mcxloc"))
                .filter(use -> !bundleOf(use.getOriginClass()).equals(bundleOf(targetOf(use))));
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
                "org.mcxloc.model..",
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

    /** The JDK's shared timer keeps the class loader that first used it, and any thread keeps its thread-locals. */
    @Test
    void serverBundlesLeaveNothingInThreadsThatOutliveThem() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.mcxloc.client..")
                .should()
                .callCodeUnitWhere(describe(
                        "it starts the JDK's timer or makes a thread-local",
                        call -> call.getTarget()
                                        .getFullName()
                                        .matches(".*(Future\\.(orTimeout|completeOnTimeout|delayedExecutor)"
                                                + "|ThreadLocal\\.(<init>|withInitial))\\(.*")
                                && !call.getOriginOwner().getSimpleName().equals("LentBuffers")))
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
    void eachBundleUsesOnlyTheLayersBeneathIt() {
        Map<String, Set<String>> allowed = new LinkedHashMap<>();
        for (String line : LAYERS.lines().toList()) {
            String[] sides = line.split(":", -1);
            Set<String> used = words(sides[1]);
            assertThat(allowed.keySet()).as("the bundles above '%s'", line).containsAll(used);
            words(sides[0]).forEach(bundle -> allowed.put(bundle, used));
        }
        assertThat(bundles.stream().map(BoundariesTest::bundleOf).distinct())
                .containsExactlyInAnyOrderElementsOf(allowed.keySet());
        assertThat(betweenBundles()
                        .filter(use ->
                                !allowed.get(bundleOf(use.getOriginClass())).contains(bundleOf(targetOf(use))))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void noBundleReachesIntoAnother() {
        assertThat(betweenBundles().map(use -> targetOf(use).getPackageName()).distinct())
                .isNotEmpty()
                .noneMatch(name -> name.contains(".internal"));
    }

    @Test
    void oneProcedureServesAllThreeServices() {
        noClasses()
                .that()
                .resideInAnyPackage("org.mcxloc.procedures..", "org.mcxloc.policy..")
                .should()
                .accessFieldWhere(describe(
                        "names a service", access -> access.getTargetOwner().isEquivalentTo(McService.class)))
                .check(bundles);
    }

    @Test
    void theProceduresMakeAReportOnlyWhereConsentIsCheckedAndAudited() {
        noClasses()
                .that()
                .resideInAnyPackage("org.mcxloc.procedures..", "org.mcxloc.sip..")
                .and()
                .doNotHaveSimpleName("Answers")
                .should()
                .callConstructorWhere(
                        describe("makes a report", call -> call.getTargetOwner().isEquivalentTo(Report.class)))
                .check(bundles);
    }

    @Test
    void noThreadOfAMessageWaitsForAResult() {
        // ProfileRollout paces itself on a thread of its own, and Stages joins only what has completed.
        noClasses()
                .that()
                .resideInAnyPackage("org.mcxloc.procedures..", "org.mcxloc.sip.internal.in")
                .and()
                .haveNameNotMatching(".*\\.(ProfileRollout|Stages)")
                .should()
                .callMethodWhere(describe(
                        "waits for a future, or sleeps",
                        call -> call.getName().equals("sleep")
                                || (call.getTargetOwner().isAssignableTo(Future.class)
                                        && call.getName().matches("get|join"))))
                .check(bundles);
    }

    @Test
    void everyOperationOfTheStoreIsAsynchronous() {
        methods()
                .that()
                .areDeclaredIn(LocationStore.class)
                .and()
                .haveNameNotMatching("watch|trouble|outage")
                .should()
                .haveRawReturnType(CompletionStage.class)
                .check(bundles);
    }

    @Test
    void declarativeServicesDoesAllTheWiring() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.osgi\\..*\\.(BundleActivator|ServiceTracker|ServiceListener)")
                .orShould()
                .callMethodWhere(describe(
                        "looks a service up",
                        call -> call.getTargetOwner().getName().equals("org.osgi.framework.BundleContext")
                                && call.getName().contains("Service")
                                && call.getName().startsWith("get")))
                .check(bundles);
    }

    @Test
    void eachPromisedInterfaceSaysWhoImplementsIt() {
        classes()
                .that()
                .resideInAnyPackage(PUBLIC)
                .and()
                .areInterfaces()
                .and()
                .areTopLevelClasses()
                .and()
                .arePublic()
                .and()
                .haveNameNotMatching(SEALED)
                .should()
                .beAnnotatedWith("org.osgi.annotation.versioning.ProviderType")
                .orShould()
                .beAnnotatedWith("org.osgi.annotation.versioning.ConsumerType")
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
