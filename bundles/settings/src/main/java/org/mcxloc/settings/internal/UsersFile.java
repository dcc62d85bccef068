package org.mcxloc.settings.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mcxloc.authorization.Directory;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.authorization.Right;
import org.mcxloc.authorization.Sharing;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.settings.GroupNames;
import org.mcxloc.settings.SettingsException;

/** Reads {@code users.csv}. Rows with equal cells share one set, which keeps a large fleet small in memory. */
final class UsersFile {
    static final String NAME = "users.csv";

    private static final List<String> COLUMNS = List.of("mc_id", "impu", "groups", "rights", "shares_with");
    private static final Pattern PLACEHOLDER = Pattern.compile("(?i)[-?\u2013\u2014]+|#?n/?a|none|null|nil|nan");
    private static final Map<String, Right> RIGHTS = Words.named(Right.class);
    private static final Map<String, Sharing> SHARING = Map.of(
            "groups", new Sharing.Groups(), "everyone", new Sharing.Everyone(), "nobody", new Sharing.Only(Set.of()));

    private final Map<String, DirectoryEntry> byId = new LinkedHashMap<>();
    private final Map<String, DirectoryEntry> byImpu = new HashMap<>();
    private final Map<String, Integer> lines = new HashMap<>();
    private final Map<String, Set<GroupId>> groupSets = new HashMap<>();
    private final Map<String, GroupId> groupIds = new HashMap<>();
    private final Map<String, Set<Right>> rightSets = new HashMap<>();
    private final Map<String, Sharing> sharings = new HashMap<>();

    private UsersFile() {}

    static Directory read(Source source, Findings findings) throws SettingsException {
        UsersFile file = new UsersFile();
        if (!source.isBlank()) {
            file.read(Table.open(source, COLUMNS, Set.of("mc_id", "rights"), findings));
        }
        return new Users(file.byId, file.byImpu);
    }

    private void read(Table table) throws SettingsException {
        int id = table.column("mc_id");
        int impu = table.column("impu");
        int groups = table.column("groups");
        int rights = table.column("rights");
        int sharesWith = table.column("shares_with");
        table.forEach(row -> add(
                new DirectoryEntry(
                        id(row.get(id)),
                        impus(row.get(impu)),
                        groupSets.computeIfAbsent(row.get(groups), this::groups),
                        rightSets.computeIfAbsent(row.get(rights), UsersFile::rights),
                        sharings.computeIfAbsent(row.get(sharesWith), UsersFile::sharing)),
                row.line()));
    }

    private void add(DirectoryEntry entry, int line) {
        DirectoryEntry earlier = byId.putIfAbsent(entry.id().uri(), entry);
        if (earlier != null) {
            if (earlier.equals(entry)) {
                return;
            }
            throw new IllegalArgumentException(entry.id() + " already has a row, on line "
                    + lines.get(entry.id().uri()) + "; a user's devices go in one impu cell");
        }
        lines.put(entry.id().uri(), line);
        for (Impu impu : entry.impus()) {
            DirectoryEntry owner = byImpu.putIfAbsent(impu.uri(), entry);
            if (owner != null) {
                throw new IllegalArgumentException("impu: " + impu + " already belongs to " + owner.id() + ", on line "
                        + lines.get(owner.id().uri()));
            }
        }
    }

    private static McId id(String cell) {
        List<String> ids = Words.list(cell);
        if (ids.size() != 1) {
            throw new IllegalArgumentException(
                    "mc_id: " + Words.quote(cell) + " must be one URI, such as sip:name@domain");
        }
        return item("mc_id", ids.get(0), McId::new);
    }

    private static List<Impu> impus(String cell) {
        List<Impu> impus = new ArrayList<>(1);
        for (String text : Words.list(cell)) {
            Impu impu = item("impu", text, Impu::new);
            if (!impu.uri().startsWith("sip:")
                    && !impu.uri().startsWith("sips:")
                    && !impu.uri().startsWith("tel:")) {
                throw new IllegalArgumentException("impu: " + Words.quote(text) + " must be a sip or tel URI");
            }
            if (!impus.contains(impu)) {
                impus.add(impu);
            }
        }
        return impus;
    }

    private Set<GroupId> groups(String cell) {
        List<String> names = Words.list(cell);
        for (String name : names) {
            // Were these taken as names, all who were meant to have no group would share one.
            if (PLACEHOLDER.matcher(name).matches()) {
                throw new IllegalArgumentException(
                        "groups: " + Words.quote(name) + " is no group; leave the cell empty");
            }
        }
        return names.stream()
                .map(name -> groupIds.computeIfAbsent(name, text -> item("groups", text, GroupNames::parse)))
                .collect(Collectors.toUnmodifiableSet());
    }

    private static Set<Right> rights(String cell) {
        try {
            return Words.list(cell).stream()
                    .map(word -> Words.choice(word, RIGHTS))
                    .collect(Collectors.toUnmodifiableSet());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("rights: " + e.getMessage(), e);
        }
    }

    private static Sharing sharing(String cell) {
        Sharing named = SHARING.get(cell.isEmpty() ? "groups" : cell.toLowerCase(Locale.ROOT));
        if (named != null) {
            return named;
        }
        List<String> ids = Words.list(cell);
        if (ids.isEmpty() || !ids.stream().allMatch(id -> id.contains(":"))) {
            throw new IllegalArgumentException(
                    "shares_with: " + Words.quote(cell) + " must be one of groups, everyone and nobody, or else MC IDs"
                            + Words.hint(cell, SHARING.keySet()));
        }
        return new Sharing.Only(
                ids.stream().map(id -> item("shares_with", id, McId::new)).collect(Collectors.toSet()));
    }

    private static <T> T item(String column, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(column + ": " + Words.quote(text) + ": " + e.getMessage(), e);
        }
    }

    private record Users(Map<String, DirectoryEntry> byId, Map<String, DirectoryEntry> byImpu) implements Directory {
        @Override
        public Optional<DirectoryEntry> find(McId id) {
            return Optional.ofNullable(byId.get(id.uri()));
        }

        @Override
        public Optional<DirectoryEntry> boundTo(Impu impu) {
            return Optional.ofNullable(byImpu.get(impu.uri()));
        }

        @Override
        public Collection<DirectoryEntry> entries() {
            return Collections.unmodifiableCollection(byId.values());
        }

        @Override
        public String toString() {
            return "Directory[" + byId.size() + " users]";
        }
    }
}
