package org.mcxloc.cli.replay;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.common.ArcUnit;
import org.mcxloc.cli.common.ConfigurationFile;
import org.mcxloc.cli.common.Converters;
import org.mcxloc.cli.common.Homes;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.settings.Settings;
import org.mcxloc.xml.Decoded;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which configuration to replay: a document, or what a home's profiles give a user. */
final class ConfigurationOptions {
    /** No section or row can name it, since the domain is reserved. */
    private static final McId ANYONE = new McId("sip:anonymous@anonymous.invalid");

    @Option(
            names = "--configuration",
            paramLabel = "FILE",
            description = "A location-info document that holds a Configuration.")
    private @Nullable Path file;

    @Option(names = "--home", paramLabel = "DIR", description = "Replay a profile of this home instead.")
    private @Nullable Path home;

    @Option(
            names = "--user",
            paramLabel = "MC_ID",
            converter = Converters.ToMcId.class,
            description = "Whose profile in --home (default: that of a user in no group).")
    private @Nullable McId user;

    @Mixin
    private ArcUnit arcUnit = new ArcUnit();

    Decoded<Configuration> read(PrintWriter err) {
        if (file != null && home == null && user == null) {
            return ConfigurationFile.read(file, arcUnit.metres(), err);
        }
        if (file != null || home == null) {
            throw new CommandFailure(
                    ExitCode.USAGE, "give either --configuration FILE, or --home DIR with or without --user");
        }
        Settings settings = Homes.read(home);
        McId id = user == null ? ANYONE : user;
        if (user != null && settings.directory().find(id).isEmpty()) {
            err.println(Text.safe("mcxloc: " + id + " has no row in users.csv, and so is in no group"));
        }
        Set<GroupId> groups =
                settings.directory().find(id).map(entry -> entry.groups()).orElse(Set.of());
        Configuration profile = settings.profiles().of(new User(McService.MCPTT, id), groups);
        return new Decoded<>(McService.MCPTT, profile, List.of(), false);
    }
}
