package org.mcxloc.procedures.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.mcxloc.authorization.Directory;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.Settings;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.SettingsReader;

/** A real home on disk that is read again whenever a test edits it. */
final class TestHome implements Home, Directory {
    private final Path directory;
    private final List<Runnable> followers = new CopyOnWriteArrayList<>();
    private volatile Settings settings;

    TestHome(Path directory) {
        this.directory = directory;
    }

    void write(String name, String... lines) {
        try {
            Files.write(Files.createDirectories(directory.resolve("etc")).resolve(name), List.of(lines));
            settings = SettingsReader.read(directory);
        } catch (IOException | SettingsException e) {
            throw new AssertionError(e);
        }
        followers.forEach(Runnable::run);
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Path data() {
        return directory.resolve("data");
    }

    @Override
    public List<String> refusedEdits() {
        return List.of();
    }

    @Override
    public Runnable onChange(Runnable action) {
        followers.add(action);
        return () -> followers.remove(action);
    }

    @Override
    public Optional<DirectoryEntry> find(McId id) {
        return settings.directory().find(id);
    }

    @Override
    public Optional<DirectoryEntry> boundTo(Impu impu) {
        return settings.directory().boundTo(impu);
    }

    @Override
    public Collection<DirectoryEntry> entries() {
        return settings.directory().entries();
    }
}
