package org.mcxloc.itests.incontainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.itests.incontainer.Crew.ASKED;
import static org.mcxloc.itests.incontainer.Crew.CALM;
import static org.mcxloc.itests.incontainer.Crew.CONTROL;
import static org.mcxloc.itests.incontainer.Crew.IN_DANGER;
import static org.mcxloc.itests.incontainer.Crew.PRIVATE;
import static org.mcxloc.itests.incontainer.Crew.SHARING;
import static org.mcxloc.itests.incontainer.Crew.STORED;
import static org.mcxloc.itests.support.SipPeer.PATIENCE;

import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.servlet.ServletContext;
import org.assertj.core.api.Assertions;
import org.awaitility.Awaitility;
import org.hamcrest.Matcher;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.arquillian.test.api.ArquillianResource;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ServerProcess;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.TestBundle;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Runs inside {@code mcxloc.war} on a real server, and talks SIP to it from there. */
@ExtendWith(ArquillianExtension.class)
class ProceduresIT {
    @ArquillianResource
    ServletContext application;

    @Deployment
    static WebArchive war() throws URISyntaxException {
        WebArchive war = ShrinkWrap.createFromZipFile(
                        WebArchive.class,
                        Testbed.ROOT
                                .resolve("container-config/war/target/mcxloc.war")
                                .toFile())
                .addPackage(Testbed.class.getPackage())
                .addClasses(ProceduresIT.class, Crew.class, ServerProcess.class, CommandFailure.class);
        for (Class<?> library : List.of(Assertions.class, Awaitility.class, Matcher.class)) {
            war.addAsLibrary(new File(
                    library.getProtectionDomain().getCodeSource().getLocation().toURI()));
        }
        return war;
    }

    private static Path directory() {
        return Path.of(System.getProperty("mcxloc.home", System.getenv("MCXLOC_HOME")))
                .getParent();
    }

    private static Testbed attach() {
        int port = Integer.getInteger("mcxloc.sip.port");
        return Testbed.attach(directory(), new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    }

    private static void assertReport(SipText report, String service, User about, double latitude, double longitude) {
        assertThat(report.element(service + "-reporting-uri")).isEqualTo(about.mcId());
        assertThat(report.element("latitude")).isEqualTo(Integer.toString(Body.latitudeCode(latitude)));
        assertThat(report.element("longitude")).isEqualTo(Integer.toString(Body.longitudeCode(longitude)));
        assertThat(report.header("P-Asserted-Service")).isEqualTo("urn:urn-7:3gpp-service.ims.icsi." + service);
    }

    @Test
    void aStoredReportAnswersARequest() {
        try (Testbed bed = attach()) {
            for (String service : Body.SERVICES) {
                double latitude = -30 - Body.SERVICES.indexOf(service);
                bed.report(STORED, service, latitude, -58.4);
                bed.ask(CONTROL, service, STORED);
                SipText report = bed.core().take(CONTROL.impu());
                assertReport(report, service, STORED, latitude, -58.4);
                assertThat(report.attribute("ReportID")).isEqualTo("r1");
                assertThat(report.header("Contact")).isEmpty();
            }
        }
    }

    @Test
    void aRefreshAsksTheRadioAndPassesOnItsAnswer() {
        try (Testbed bed = attach()) {
            for (String service : Body.SERVICES) {
                bed.report(ASKED, service, 1, 1);
                bed.send(CONTROL, service, Body.targets(ASKED.mcId()), Body.request(service, "fresh", true));
                String id = bed.core().take(ASKED.impu()).attribute("RequestId");
                bed.send(
                        ASKED,
                        service,
                        Body.report(service, "ReportID=\"" + id + "\" ReportType=\"NonEmergency\"", 48.1, 2.1));
                SipText report = bed.core().take(CONTROL.impu());
                assertReport(report, service, ASKED, 48.1, 2.1);
                assertThat(report.attribute("ReportID")).isEqualTo("fresh");
            }
        }
    }

    @Test
    void refusalsCarryEachServicesWarning() {
        try (Testbed bed = attach()) {
            Map.of("mcptt", 193, "mcvideo", 192, "mcdata", 245).forEach((service, code) -> {
                Body[] request = {Body.targets(STORED.mcId()), Body.request(service, "r1", false)};
                SipText unknown = bed.send(User.dispatcher("nobody"), service, request);
                assertThat(unknown.status()).isEqualTo(404);
                assertThat(unknown.header("Warning")).contains("\"141 ");
                SipText forbidden = bed.send(SHARING, service, request);
                assertThat(forbidden.status()).isEqualTo(403);
                assertThat(forbidden.header("Warning")).contains("\"" + code + " ");
            });
        }
    }

    @Test
    void aRadioThatDoesNotShareIsSkipped() {
        try (Testbed bed = attach()) {
            for (String service : Body.SERVICES) {
                bed.report(PRIVATE, service, 5, 5);
                bed.report(SHARING, service, 6, 6);
                bed.ask(CONTROL, service, PRIVATE, SHARING);
                assertReport(bed.core().take(CONTROL.impu()), service, SHARING, 6, 6);
            }
            assertThat(bed.core().poll(request -> true, Duration.ofMillis(300))).isEmpty();
        }
    }

    @Test
    void theLongestListOfTargetsIsServed() {
        try (Testbed bed = attach()) {
            bed.report(STORED, "mcptt", 9, 9);
            String[] targets = new String[2000];
            Arrays.setAll(targets, i -> i == targets.length - 1 ? STORED.mcId() : "sip:unknown-" + i + "@mc.a.test");
            SipText request = bed.message(CONTROL, "mcptt", Body.targets(targets), Body.request("mcptt", "r1", false));
            assertThat(bed.core().send(request).status()).isEqualTo(200);
            assertReport(bed.core().take(CONTROL.impu()), "mcptt", STORED, 9, 9);
        }
    }

    @Test
    void replacingThePolicyUnderTrafficLosesNothingAndDisclosesNothingMore() {
        try (Testbed bed = attach()) {
            bed.report(CALM, "mcptt", 7, 7);
            bed.send(IN_DANGER, "mcptt", Body.emergencyReport("mcptt", 8, 8));
            deployPolicy(bed, "1.0.0");
            await().atMost(PATIENCE).until(() -> runs("1.0.0"));
            bed.set("maxAgeSeconds", "3600").set("policy", "emergency-only");
            try {
                await().atMost(PATIENCE).until(() -> !sharesCalm(bed));
                List<CompletableFuture<SipText>> responses = new ArrayList<>();
                for (String version : List.of("2.0.0", "1.5.0", "3.0.0")) {
                    deployPolicy(bed, version);
                    await().atMost(PATIENCE).pollInterval(Duration.ofMillis(5)).until(() -> {
                        Body request = Body.request("mcptt", "q" + responses.size(), false);
                        Body targets = Body.targets(CALM.mcId(), IN_DANGER.mcId());
                        responses.add(bed.core().sendAsync(bed.message(CONTROL, "mcptt", targets, request)));
                        return runs(version);
                    });
                }

                assertThat(responses)
                        .allSatisfy(
                                response -> assertThat(response.join().status()).isEqualTo(200));
                List<SipText> reports = responses.stream()
                        .map(each -> bed.core().take(CONTROL.impu()))
                        .toList();
                assertThat(reports).allSatisfy(report -> assertReport(report, "mcptt", IN_DANGER, 8, 8));
                assertThat(reports.stream().map(report -> report.attribute("ReportID")))
                        .doesNotHaveDuplicates();
                assertThat(bed.core().poll(request -> true, Duration.ofMillis(300)))
                        .isEmpty();
            } finally {
                bed.set("policy", null);
                await().atMost(PATIENCE).until(() -> sharesCalm(bed));
            }
        }
    }

    private static void deployPolicy(Testbed bed, String version) {
        TestBundle policy = TestBundle.copyOf(directory().resolve("policy-emergency.jar"));
        bed.put("deploy/policy.jar", policy.header("Bundle-Version", version).bytes());
    }

    private boolean runs(String version) {
        BundleContext framework = (BundleContext) application.getAttribute(BundleContext.class.getName());
        return Arrays.stream(framework.getBundles())
                .filter(bundle -> bundle.getSymbolicName().equals("org.mcxloc.policy.emergency"))
                .anyMatch(bundle -> bundle.getState() == Bundle.ACTIVE
                        && bundle.getVersion().toString().equals(version));
    }

    private static boolean sharesCalm(Testbed bed) {
        bed.ask(CONTROL, "mcptt", CALM);
        return bed.core().poll(request -> true, Duration.ofSeconds(1)).isPresent();
    }
}
