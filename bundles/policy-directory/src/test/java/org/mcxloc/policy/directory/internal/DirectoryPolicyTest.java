package org.mcxloc.policy.directory.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.LocationPolicy;
import org.mcxloc.authorization.Right;
import org.mcxloc.authorization.Target;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.settings.SettingsReader;

class DirectoryPolicyTest {
    private static LocationPolicy policy;

    @BeforeAll
    static void readUsers(@TempDir Path home) throws Exception {
        Files.writeString(Files.createDirectory(home.resolve("etc")).resolve("users.csv"), """
                mc_id,impu,groups,rights,shares_with
                sip:control@mc.test,,fire police,request configure,
                sip:engine@mc.test,,fire,report,
                sip:loner@mc.test,,,report,
                sip:open@mc.test,,,report,everyone
                sip:private@mc.test,,fire,report,nobody
                sip:choosy@mc.test,,fire,report,sip:loner@mc.test
                """);
        policy = new DirectoryPolicy(SettingsReader.read(home).directory());
    }

    @ParameterizedTest
    @CsvSource({
        "engine, REPORT, true",
        "engine, REQUEST, false",
        "control, REPORT, false",
        "control, CONFIGURE, true",
        "unlisted, REPORT, true",
        "unlisted, REQUEST, false",
        "unlisted, CONFIGURE, false"
    })
    void aUserHasTheRightsOfTheRowAndWithoutOneMayReport(String name, Right right, boolean granted) {
        assertThat(policy.permits(user(name), right).granted()).isEqualTo(granted);
    }

    @ParameterizedTest
    @CsvSource({
        "engine, control, true, group:fire",
        "engine, loner, false, no group in common",
        "loner, open, false, no group in common",
        "engine, unlisted, false, requester has no row",
        "unlisted, control, false, target has no row",
        "open, unlisted, true, everyone",
        "private, control, false, nobody",
        "private, private, false, nobody",
        "choosy, loner, true, names the requester",
        "choosy, control, false, only with named users",
        "choosy, choosy, true, is the target",
        "unlisted, unlisted, true, is the target"
    })
    void consentFollowsSharesWithAndSaysWhy(String target, String requester, boolean granted, String reason) {
        for (boolean emergency : new boolean[] {false, true}) {
            Decision decision = policy.shares(
                    new Target(user(target), emergency), user(requester).id());
            assertThat(decision.granted()).isEqualTo(granted);
            assertThat(decision.reason()).contains(reason);
        }
    }

    private static User user(String name) {
        return new User(McService.MCPTT, new McId("sip:" + name + "@mc.test"));
    }
}
