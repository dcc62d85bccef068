package org.mcxloc.settings.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mcxloc.settings.Problem;
import org.mcxloc.settings.Settings;
import org.mcxloc.settings.SettingsException;

/** The last good state of {@code etc/}, and the edits that could not be applied to it. One thread uses it at a time. */
public final class Etc {
    private final Path directory;
    private final Consumer<Problem> warnings;

    /** Edits that are sound by themselves. Each is tried again whenever another file changes. */
    private final Map<String, Draft.Edit> pending = new TreeMap<>();

    private final Map<String, List<Problem>> refused = new TreeMap<>();
    private Set<Problem> standingWarnings = Set.of();
    private Draft draft;
    private Settings settings;

    Etc(Path home, Consumer<Problem> warnings) throws SettingsException {
        directory = home.toAbsolutePath().resolve("etc");
        this.warnings = warnings;
        draft = new Draft(directory);
        settings = draft.settle(warnings);
    }

    /** Reads every file of a home. Any problem is fatal. */
    public static Etc read(Path home, Consumer<Problem> warnings) throws SettingsException {
        Etc etc = new Etc(home, warnings);
        etc.load(Source::read);
        return etc;
    }

    /** How a file's bytes are had. */
    interface Reader {
        Source read(Path file) throws SettingsException;
    }

    void load(Reader reader) throws SettingsException {
        List<Problem> problems = new ArrayList<>();
        Set<String> bad = new HashSet<>();
        for (String name : names()) {
            Draft.misnamed(name).ifPresent(warnings);
            try {
                if (Draft.reads(name)) {
                    pending.put(name, parse(reader.read(directory.resolve(name)), true));
                }
            } catch (SettingsException e) {
                problems.addAll(e.problems());
                bad.add(name);
            }
        }
        // What a file lacks from one that could not be read is no problem of its own.
        attempt(Set.copyOf(pending.keySet())).stream()
                .filter(problem ->
                        !(bad.contains(AreasFile.NAME) && problem.cause().contains(AreasFile.NAME)))
                .filter(problem ->
                        !(bad.contains(ServerFile.NAME) && problem.cause().contains(ServerFile.NAME)))
                .forEach(problems::add);
        if (!problems.isEmpty()) {
            throw new SettingsException(problems);
        }
    }

    /** The settings in force. */
    public Settings settings() {
        return settings;
    }

    Path directory() {
        return directory;
    }

    Map<String, Map<String, String>> bundleSettings() {
        return draft.bundleSettings();
    }

    /** The problems of each file whose edit stands refused. */
    Map<String, List<Problem>> refused() {
        return new TreeMap<>(refused);
    }

    List<String> names() throws SettingsException {
        if (Files.notExists(directory, LinkOption.NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            throw new SettingsException(directory.toString(), 0, "is not a directory that can be read");
        }
    }

    /** Takes a file's new contents, for the next {@link #apply}. */
    void offer(Source source, boolean present) {
        String name = source.name();
        try {
            if (present && source.isBlank() && Draft.isOwn(name)) {
                throw new SettingsException(name, 0, "is empty, as a failed save leaves it; restore it, or remove it");
            }
            Draft.Edit edit = parse(source, present);
            if (name.equals(KeysFile.NAME)) {
                guardProtection(edit);
            }
            pending.put(name, edit);
            refused.remove(name);
        } catch (SettingsException e) {
            refuse(name, e);
        }
    }

    void refuse(String name, SettingsException cause) {
        pending.remove(name);
        refused.put(name, cause.problems());
    }

    /** Applies as many of the offered edits as agree with the rest, and names their files. */
    Set<String> apply() {
        Set<String> offered = new TreeSet<>(pending.keySet());
        int before = Integer.MAX_VALUE;
        while (!pending.isEmpty() && pending.size() < before) {
            before = pending.size();
            List<String> names = List.copyOf(pending.keySet());
            if (attempt(names).isEmpty()) {
                break;
            }
            // Two edits may need each other while a third is at fault, so each is left out in turn, then tried alone.
            for (String name : names) {
                attempt(pending.keySet().stream()
                        .filter(other -> !other.equals(name))
                        .toList());
                if (pending.containsKey(name)) {
                    blame(name, attempt(List.of(name)));
                }
            }
        }
        offered.removeAll(pending.keySet());
        return offered;
    }

    private void blame(String name, List<Problem> problems) {
        if (!problems.isEmpty()) {
            refused.put(
                    name,
                    problems.stream()
                            .map(problem -> problem.file().equals(name)
                                    ? problem
                                    : new Problem(name, 0, "it conflicts with " + problem))
                            .toList());
        }
    }

    /** Puts those edits in force if they can stand together, and otherwise says why not. */
    private List<Problem> attempt(Collection<String> names) {
        if (names.isEmpty()) {
            return List.of();
        }
        Draft next = new Draft(draft);
        names.forEach(name -> Objects.requireNonNull(pending.get(name)).accept(next));
        Set<Problem> found = new LinkedHashSet<>();
        try {
            settings = next.settle(found::add);
        } catch (SettingsException e) {
            return e.problems();
        }
        found.stream().filter(warning -> !standingWarnings.contains(warning)).forEach(warnings);
        standingWarnings = found;
        draft = next;
        names.forEach(pending::remove);
        names.forEach(refused::remove);
        return List.of();
    }

    private Draft.Edit parse(Source source, boolean present) throws SettingsException {
        Findings findings = new Findings(source.name());
        Draft.Edit edit = Draft.parse(source, present, findings);
        if (present && source.isBlank() && Draft.isOwn(source.name())) {
            findings.warn(0, "is empty, so it sets nothing; a failed save or export leaves such a file");
        }
        findings.warnings().forEach(warnings);
        return edit;
    }

    private void guardProtection(Draft.Edit edit) throws SettingsException {
        Draft next = new Draft(draft);
        edit.accept(next);
        long lifted = draft.keys().liftedBy(next.keys());
        String parties = lifted + (lifted == 1 ? " party" : " parties");
        if (lifted > 0 && next.keys().parties().isEmpty()) {
            throw new SettingsException(
                    KeysFile.NAME,
                    0,
                    "is gone or has no rows, which would lift the protection of " + parties
                            + "; if that is meant, keep a row with an empty protection cell, or restart");
        }
        if (lifted > 0) {
            warnings.accept(new Problem(KeysFile.NAME, 0, "this edit lifts the protection of " + parties));
        }
    }
}
