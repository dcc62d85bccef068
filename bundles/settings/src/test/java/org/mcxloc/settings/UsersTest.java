package org.mcxloc.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcxloc.authorization.Directory;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.authorization.Right;
import org.mcxloc.authorization.Sharing;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Impu;

class UsersTest extends HomeFixture {
    private static final String CLEAN = USERS + """
            sip:control@mc.test,sip:desk@ims.test tel:+15550100,fire sip:all@mc.test,report request,
            sip:engine-1@mc.test,,fire,report,nobody
            """;
    private static final List<DirectoryEntry> EXPECTED = List.of(
            new DirectoryEntry(
                    id("control"),
                    List.of(new Impu("sip:desk@ims.test"), new Impu("tel:+15550100")),
                    Set.of(new GroupId("group:fire"), new GroupId("sip:all@mc.test")),
                    Set.of(Right.REPORT, Right.REQUEST),
                    new Sharing.Groups()),
            new DirectoryEntry(
                    id("engine-1"),
                    List.of(),
                    Set.of(new GroupId("group:fire")),
                    Set.of(Right.REPORT),
                    new Sharing.Only(Set.of())));

    static Stream<byte[]> savedForms() {
        Stream<byte[]> encodings = Stream.of(
                ("\uFEFF" + CLEAN).getBytes(UTF_8),
                ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16LE),
                CLEAN.getBytes(StandardCharsets.UTF_16LE),
                CLEAN.getBytes(StandardCharsets.UTF_16BE),
                ("\uFEFF" + CLEAN).getBytes(Charset.forName("UTF-32LE")),
                ("# L\u00F6schzug\n" + CLEAN).getBytes(StandardCharsets.ISO_8859_1));
        Stream<String> layouts = Stream.of(
                CLEAN,
                CLEAN.replace("\n", "\r\n") + "\u001A",
                CLEAN.replace('\n', '\r'),
                "sep=;\n" + CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", " ,\u00A0"),
                "Fleet list,,,,\n\n" + CLEAN.replace("\n", "\n,,,,\n\n"),
                CLEAN + CLEAN,
                CLEAN.replace("fire", "\uFF46\uFF49\uFF52\uFF45"),
                "# " + CLEAN,
                "# Columns: mc_id, impu, groups\n" + CLEAN + "# a lone,\" mark\n",
                """
                "Shares With",Name,RIGHTS,Groups,IMPU,MC ID
                ,"Control, ""main""\","Report, Request",Fire;sip:all@mc.test,"<sip:desk@ims.test>
                tel:+1-555-0100",sip:control@MC.test
                Nobody,,report,FIRE,,sip:engine-1@mc.test
                """);
        return Stream.concat(encodings, layouts.map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest(name = "form {index}")
    @MethodSource("savedForms")
    void aFileAsPeopleSaveItReadsLikeACleanOne(byte[] file) throws Exception {
        write("users.csv", file);
        Directory directory = read().directory();
        assertThat(directory.entries()).containsExactlyElementsOf(EXPECTED);
        assertThat(directory.boundTo(new Impu("tel:+15550100"))).contains(EXPECTED.get(0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "sip:x@mc.test,sip:desk@ims.test,,report, | already belongs to sip:control@mc.test, on line 2",
                "sip:control@mc.test,,,report, | already has a row, on line 2",
                "x@mc.test,,,report, | must be a URI",
                "sip:x@mc.test,,,reprot, | did you mean report?",
                "sip:x@mc.test,,,report,noboby | did you mean nobody?",
                "sip:x@mc.test,,,report,groups sip:y@mc.test | must be one of",
                "sip:x@mc.test,,-,report, | is no group",
                "sip:x@mc.test,,fire,report,request,nobody | 6 cells",
                "sip:x@mc.test,\"sip:y@ims.test,,report, | quotation mark"
            })
    void aBadRowIsRefusedWithItsLineAndCause(String row, String cause) throws Exception {
        write("users.csv", CLEAN + "# a comment\n\n# another\n" + row + "\n");
        assertThat(refusal()).startsWith("users.csv, line 7: ").contains(cause);
    }

    @Test
    void aMisspeltConsentColumnIsRefusedRatherThanTakenAsAbsent() throws Exception {
        write("users.csv", CLEAN.replace("shares_with", "sharing"));
        assertThat(refusal()).contains("line 1", "'sharing' but no shares_with");
    }

    @Test
    void aValueInALegacyCodePageIsNotGuessed() throws Exception {
        write("users.csv", CLEAN.replace("fire", "l\u00F6schzug").getBytes(StandardCharsets.ISO_8859_1));
        assertThat(refusal()).contains("line 2", "save the file as UTF-8");
    }

    @Test
    void aWorkbookAndAFileWithNoHeaderAreNamedAsSuch() throws Exception {
        write("users.csv", new byte[] {'P', 'K', 3, 4, 0, 0});
        assertThat(refusal()).contains("is a workbook");
        write("users.csv", CLEAN.substring(USERS.length()));
        assertThat(refusal()).contains("no header row", USERS.strip());
    }

    @Test
    void usersWithEqualCellsShareTheirSets() throws Exception {
        write("users.csv", USERS + "sip:a@mc.test,,fire police,report,\nsip:b@mc.test,,fire police,report,\n");
        Directory directory = read().directory();
        DirectoryEntry first = directory.find(id("a")).orElseThrow();
        DirectoryEntry second = directory.find(id("b")).orElseThrow();
        assertThat(first.groups()).isSameAs(second.groups());
        assertThat(first.rights()).isSameAs(second.rights());
    }

    @Test
    void theListOfProblemsHasABound() throws Exception {
        write("users.csv", USERS + "nonsense,,,,\n".repeat(5000));
        assertThat(refusal()).hasLineCount(51).endsWith("further problems are not listed");
    }
}
