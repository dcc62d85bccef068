package org.mcxloc.policy.emergency.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.authorization.LocationPolicy;
import org.mcxloc.authorization.Right;
import org.mcxloc.authorization.Target;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.policy.directory.internal.DirectoryPolicy;
import org.mcxloc.settings.SettingsReader;

class EmergencyOnlyPolicyTest {
    private static LocationPolicy policy;

    @BeforeAll
    static void readUsers(@TempDir Path home) throws Exception {
        Files.writeString(Files.createDirectory(home.resolve("etc")).resolve("users.csv"), """
                mc_id,impu,groups,rights,shares_with
                sip:control@mc.test,,fire,request,
                sip:engine@mc.test,,fire,report,
                sip:private@mc.test,,fire,report,nobody
                """);
        policy = new EmergencyOnlyPolicy(
                new DirectoryPolicy(SettingsReader.read(home).directory()));
    }

    @ParameterizedTest
    @CsvSource({"engine, true, true", "engine, false, false", "private, true, false", "private, false, false"})
    void aTargetConsentsAsUsualButOnlyInAnEmergency(String name, boolean emergency, boolean granted) {
        Target target = new Target(user(name), emergency);
        assertThat(policy.shares(target, user("control").id()).granted()).isEqualTo(granted);
        assertThat(policy.acceptsConfiguration(target, user("control").id()).granted())
                .isEqualTo(granted);
    }

    @Test
    void rightsAreThoseOfTheDirectory() {
        assertThat(policy.permits(user("engine"), Right.REPORT).granted()).isTrue();
        assertThat(policy.permits(user("engine"), Right.REQUEST).granted()).isFalse();
    }

    private static User user(String name) {
        return new User(McService.MCPTT, new McId("sip:" + name + "@mc.test"));
    }
}
