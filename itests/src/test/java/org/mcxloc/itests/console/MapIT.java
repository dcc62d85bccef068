package org.mcxloc.itests.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The map, in a real browser. */
class MapIT {
    private static final String MARKUP = "<img src=x id=injected onerror=alert(1)>";
    private static final User CONTROL = User.dispatcher("control");
    private static final User ENGINE = User.radio("engine-1");
    private static final User LADDER = User.radio("ladder-1");
    private static final User COVERT = User.radio("covert-1").sharingWith("nobody");
    private static final User UNDERGROUND = User.radio("tunnel-1");

    private static Browser browser;
    private static Testbed bed;
    private static Web web;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        browser = new Browser();
        bed = new Testbed(directory).users(CONTROL, ENGINE, LADDER, COVERT, UNDERGROUND);
        bed.write("areas.geojson", """
                {"type": "FeatureCollection", "features": [
                  {"type": "Feature", "properties": {"id": "%s", "kind": "emergency-alert", "radius": 300},
                   "geometry": {"type": "Point", "coordinates": [8.02, 50.02]}}]}""".formatted(MARKUP));
        Issuer.trustedBy(bed);
        web = Web.turnOn(bed);
        bed.start();
        bed.report(ENGINE, "mcptt", 50.001, 8.001);
        bed.report(ENGINE, "mcptt", 50, 8);
        bed.report(LADDER, "mcptt", 50.01, 8.01);
        bed.report(COVERT, "mcptt", 49.99, 7.99);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
            bed.close();
        }
    }

    @BeforeEach
    void openAsTheOperator() {
        browser.driver().get("about:blank");
        browser.complaints();
        browser.driver().get(web.url("/#token=" + Web.OPERATOR));
        browser.awaitText("#connection", "Live");
        browser.awaitText("#count", "3");
    }

    @Test
    void takesTheTokenOutOfTheAddressAndLoadsNothingFromOutside() {
        assertThat(browser.driver().getCurrentUrl()).isEqualTo(web.url("/"));
        assertThat((List<?>) browser.driver()
                        .executeScript("return performance.getEntriesByType('resource').map(r => r.name)"))
                .isNotEmpty()
                .allSatisfy(
                        url -> assertThat((String) url).startsWith(web.url("/")).doesNotContain(Web.OPERATOR));
        assertThat(browser.find("#figures").getText()).contains("Ready", "directory", "sqlite");
        assertThat(browser.complaints()).isEmpty();
        assertThat(web.get("/").header("Content-Security-Policy"))
                .contains("default-src 'none'")
                .doesNotContain("unsafe");
    }

    @Test
    void showsAnEmergencyThatCameWithNoPosition() {
        try {
            Reports.withNoLocation(bed, UNDERGROUND, true);
            browser.awaitText("#rows", "no position");
            browser.find("#emergencies").click();
            browser.awaitText("#detail", "None reported");
        } finally {
            Reports.withNoLocation(bed, UNDERGROUND, false);
        }
        browser.awaitText("#count", "3");
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void worksByKeyboardAlone() {
        browser.type("/", "-1", Keys.ARROW_DOWN, Keys.HOME, Keys.ARROW_DOWN, Keys.ENTER);
        browser.awaitText("#detail", "8.00000° E");
        assertThat(browser.find("#detail-name").getText()).isEqualTo("engine-1");

        browser.type(Keys.TAB, Keys.TAB, Keys.TAB, Keys.ARROW_DOWN);
        browser.awaitText("#track-summary", "positions");
        browser.find("#locate").sendKeys(Keys.ENTER);
        assertThat(bed.core()
                        .poll(
                                request -> request.uri().equals(ENGINE.impu())
                                        && request.body().contains("RequestId"),
                                SipPeer.PATIENCE))
                .isPresent();
        bed.report(ENGINE, "mcptt", 50, 8);
        browser.awaitText("#locate-result", "New position");

        browser.type(Keys.ESCAPE);
        assertThat(browser.find("#detail").isDisplayed()).isFalse();
        assertThat(browser.focused()).isEqualTo("list");
        browser.type("/", "ladd");
        browser.awaitText("#count", "1 OF 3");
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void anEmergencyStandsOutAndComesFirst() {
        Reports.emergency(bed, LADDER, 50.01, 8.01);
        browser.awaitText("#emergencies", "1 emergency");
        assertThat(browser.find(".user").getText()).contains("ladder-1", "EMERGENCY");
        assertThat(browser.driver().getTitle()).startsWith("1 emergency");

        bed.report(LADDER, "mcptt", 50.01, 8.01);
        browser.awaitText(".user", "covert-1");
        assertThat(browser.find("#emergencies").isDisplayed()).isFalse();
    }

    @Test
    void showsUsersTextAsText() {
        Reports.withAlias(bed, COVERT, MARKUP, 50.02, 8.02);
        browser.find(".user").click();

        browser.awaitText("#facts", MARKUP);
        browser.awaitText("#crossings", "covert-1 entered " + MARKUP);
        assertThat(browser.driver().findElements(By.id("injected"))).isEmpty();
    }

    @Test
    void loadsTilesFromWhereTheOperatorSays() throws IOException {
        CompletableFuture<String> asked = new CompletableFuture<>();
        HttpServer tiles = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        tiles.createContext("/", exchange -> {
            asked.complete(exchange.getRequestURI().toString());
            exchange.sendResponseHeaders(204, -1);
        });
        tiles.start();
        try {
            web.configure(
                    bed,
                    "tileUrl = http://127.0.0.1:%d/{z}/{x}/{y}.png"
                            .formatted(tiles.getAddress().getPort()),
                    "tileAttribution = " + MARKUP);
            await().atMost(SipPeer.PATIENCE)
                    .until(() -> web.get("/api/v1/status").json().has("tileUrl"));
            browser.driver().navigate().refresh();

            assertThat(asked).succeedsWithin(SipPeer.PATIENCE).asString().matches("/\\d+/\\d+/\\d+\\.png");
            browser.awaitText(".leaflet-control-attribution", MARKUP);
        } finally {
            web.configure(bed);
            await().atMost(SipPeer.PATIENCE)
                    .until(() -> !web.get("/api/v1/status").json().has("tileUrl"));
            tiles.stop(0);
        }
    }

    @Test
    void aUserSignsInAndSeesOnlyThoseWhoShare() {
        browser.find("#sign-out").click();
        browser.awaitText("#sign-in", "Token");
        browser.type("wrong", Keys.ENTER);
        browser.awaitText("#sign-in-error", "not valid");

        browser.find("#token").sendKeys(Issuer.token(CONTROL), Keys.ENTER);

        browser.awaitText("#count", "2");
        assertThat(browser.find("#list").getText())
                .contains("engine-1", "ladder-1")
                .doesNotContain("covert-1");
        assertThat(browser.find("#status").isDisplayed()).isFalse();
    }
}
