package org.mcxloc.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;

class KeysTest extends HomeFixture {
    private static final Party ENGINE = new Party.Client(id("engine-1"));

    @Test
    void twoRowsRotateAKeyAndUniteTheirMarks() throws Exception {
        write(
                "keys.csv",
                KEYS + "sip:engine-1@mc.test,20000001," + SECRET + ",encrypt\n" + "sip:engine-1@mc.test,0xF0000002,"
                        + "FF".repeat(16) + ",Sign\n");
        Keys keys = read().keys();
        assertThat(keys.keysOf(ENGINE)).extracting(ProtectionKey::id).containsExactly(0x20000001, 0xF0000002);
        assertThat(keys.keysWithId(0x20000001))
                .containsExactly(
                        new ProtectionKey(ENGINE, 0x20000001, HexFormat.of().parseHex(SECRET)));
        assertThat(keys.encrypts(ENGINE) && keys.signs(ENGINE)).isTrue();
        assertThat(keys.encrypts(new Party.Client(id("engine-2")))).isFalse();
        assertThat(warnings).isEmpty();
    }

    @Test
    void anEmptyFileAtStartWarns() throws Exception {
        write("keys.csv", "");
        assertThat(read().keys().parties()).isEmpty();
        assertThat(warnings).singleElement().asString().startsWith("keys.csv: is empty");
    }

    @Test
    void aRowMayHaveMarksAndNoKey() throws Exception {
        write("keys.csv", KEYS + "sip:engine-1@mc.test,,,encrypt sign\n");
        assertThat(read().keys().encrypts(ENGINE)).isTrue();
        assertThat(warnings).singleElement().asString().contains("line 2", "key provider");
    }

    @Test
    void aPeerInTheWrongLetterCaseIsRefusedRatherThanLeftUnprotected() throws Exception {
        write("mcxloc.peer-north.cfg", "psi = sip:a@a.test\ndomains = a.test\nroute = sip:127.0.0.2\n");
        write("keys.csv", KEYS + "North,20000001," + SECRET + ",encrypt\n");
        assertThat(refusal()).isEqualTo("keys.csv, line 2: the peer's name is spelt north");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sip:a@mc.test,KEY,20000001,encrypt",
                "sip:a@mc.test,20000001,KEY0,encrypt",
                "sip:a@mc.test,20000001,,KEY",
                "sip:a@mc.test,2.00E+07,KEY,",
                "KEY@,20000001,KEY,",
                "sip:a@mc.test,,KEY,",
                "sip:a@mc.test,20000001,\"KEY"
            })
    void aBadRowIsRefusedWithoutQuotingIt(String row) throws Exception {
        write("keys.csv", KEYS + row.replace("KEY", SECRET) + "\n");
        assertThat(refusal()).startsWith("keys.csv, line 2: ").doesNotContain("0405060708");
    }

    @Test
    void aFileThatOthersCanReadWarns() throws Exception {
        assumeTrue(home.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path file = write("keys.csv", KEYS + "sip:engine-1@mc.test,20000001," + SECRET + ",encrypt\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        read();
        assertThat(warnings).singleElement().asString().contains("keys.csv", "others can read");
    }
}
