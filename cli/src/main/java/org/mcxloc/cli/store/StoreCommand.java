package org.mcxloc.cli.store;

import com.google.auto.service.AutoService;
import org.mcxloc.cli.Subcommand;
import picocli.CommandLine.Command;

/** Groups the commands that work on a home's store. */
@AutoService(Subcommand.class)
@Command(
        name = "store",
        description = "Back up a store, restore it, or move it to another kind of store.",
        subcommands = {ExportCommand.class, ImportCommand.class})
public final class StoreCommand implements Subcommand {}
