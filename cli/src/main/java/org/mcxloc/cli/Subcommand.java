package org.mcxloc.cli;

/**
 * Marks a picocli command that {@code mcxloc} offers.
 *
 * <p>An implementation is public, has a constructor without parameters, and carries {@code @Command} and
 * {@code @AutoService(Subcommand.class)}. It inherits {@code --help} and {@code --version}, writes through
 * {@code spec.commandLine().getOut()}, and reports an expected failure by throwing {@link CommandFailure}.
 */
public interface Subcommand {}
