package org.mcxloc.cli.simulate;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;

/**
 * A made-up user with a standing binding: one row of {@code users.csv}.
 *
 * @param groups call signs, like the name
 * @param rights as in the file
 * @param sharesWith as in the file
 */
public record Member(String name, String domain, List<String> groups, String rights, String sharesWith) {
    /** A user who reports, and shares with their group. */
    public static Member radio(String name, String domain, String group) {
        return new Member(name, domain, List.of(group), "report", "groups");
    }

    /** A user who may ask about and configure those groups. */
    public static Member dispatcher(String domain, List<String> groups) {
        return new Member("dispatcher", domain, groups, "request configure", "groups");
    }

    /** The MC ID. */
    public McId id() {
        return new McId("sip:" + name + "@" + domain);
    }

    /** The public identity. */
    public Impu impu() {
        return new Impu("sip:" + name + "@ims." + domain);
    }

    /** Writes a {@code users.csv} that holds these users. */
    public static void write(List<Member> members, Writer out) throws IOException {
        CSVPrinter csv = new CSVPrinter(
                out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
        csv.printRecord("mc_id", "impu", "groups", "rights", "shares_with");
        for (Member member : members) {
            String groups = member.groups.stream()
                    .map(group -> "sip:" + group + "@" + member.domain)
                    .collect(Collectors.joining(" "));
            csv.printRecord(member.id(), member.impu(), groups, member.rights, member.sharesWith);
        }
        csv.flush();
    }
}
