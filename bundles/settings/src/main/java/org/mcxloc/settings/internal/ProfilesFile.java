package org.mcxloc.settings.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.settings.Areas;
import org.mcxloc.settings.Csv;
import org.mcxloc.settings.GroupNames;
import org.mcxloc.settings.Profiles;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TextFiles;

/** {@code profiles.cfg}. A key is taken from the user's section, else the first group's that has it, else the default. */
final class ProfilesFile implements Profiles {
    static final String NAME = "profiles.cfg";

    /** MCOP needs a non-emergency block with an interval, and triggers that it knows. */
    private static final String BUILT_IN = """
            fields = coordinate bearing-and-speed serving-ecgi serving-ncgi
            minimumIntervalSeconds = 5
            periodSeconds = 30
            distanceMetres = 200
            events = initial-log-on location-configuration-received
            emergency.fields = coordinate bearing-and-speed serving-ecgi serving-ncgi
            emergency.minimumIntervalSeconds = 1
            emergency.periodSeconds = 5
            emergency.distanceMetres = 25
            """;

    private static final int MAX_CACHED = 10_000;
    private static final Profile BASE = base();
    private static final Configuration BASE_CONFIGURATION = BASE.configuration();

    /** The sections for groups and users, in the order of the file. */
    private final List<Profile> layers = new ArrayList<>();

    private final Map<McId, Integer> users = new HashMap<>();
    private final Map<GroupId, Integer> groups = new HashMap<>();
    private final Map<List<Integer>, Configuration> cache = new ConcurrentHashMap<>();
    private final Profile common;
    private final Configuration commonConfiguration;

    private ProfilesFile(Profile common) {
        this.common = common;
        commonConfiguration = common.configuration();
    }

    static ProfilesFile read(Source source, Areas areas, Findings findings) throws SettingsException {
        Map<Section, Profile> particular = new LinkedHashMap<>();
        Profile common = BASE;
        int defaultLine = 0;
        for (Section section : CfgSyntax.sections(source, findings)) {
            Profile profile = ProfileKeys.read(section, areas, findings);
            if (section.line() > 0 && !section.heading().equalsIgnoreCase("default")) {
                particular.put(section, profile);
            } else if (defaultLine > 0) {
                findings.refuse(section.line(), "[default] is already on line " + defaultLine);
            } else {
                common = profile.over(common);
                defaultLine = section.line();
            }
        }
        ProfilesFile file = new ProfilesFile(common);
        warnIfSlowerInEmergency(common, defaultLine, findings);
        particular.forEach((section, profile) -> {
            findings.attempt(section.line(), "", () -> file.add(section.heading(), profile));
            warnIfSlowerInEmergency(profile.over(file.common), section.line(), findings);
        });
        return file;
    }

    @Override
    public Configuration of(User user, Set<GroupId> memberOf) {
        if (layers.isEmpty()) {
            return commonConfiguration;
        }
        List<Integer> matching = new ArrayList<>(2);
        for (GroupId group : memberOf) {
            Integer layer = groups.get(group);
            if (layer != null) {
                matching.add(layer);
            }
        }
        matching.sort(Comparator.reverseOrder());
        Integer own = users.get(user.id());
        if (own != null) {
            matching.add(own);
        }
        if (matching.isEmpty()) {
            return commonConfiguration;
        }
        if (cache.size() > MAX_CACHED + layers.size()) {
            cache.clear();
        }
        return cache.computeIfAbsent(matching, this::stack);
    }

    @Override
    public Configuration builtIn() {
        return BASE_CONFIGURATION;
    }

    /** Whether every user gets from it what the other gives. */
    boolean saysTheSameAs(ProfilesFile other) {
        return common.equals(other.common)
                && layers.equals(other.layers)
                && users.equals(other.users)
                && groups.equals(other.groups);
    }

    private Configuration stack(List<Integer> lowestFirst) {
        Profile profile = common;
        for (int layer : lowestFirst) {
            profile = layers.get(layer).over(profile);
        }
        return profile.configuration();
    }

    private void add(String heading, Profile profile) {
        List<String> words = Words.list(heading);
        String kind = words.size() < 2 ? "" : Csv.key(words.get(0));
        if (!kind.equals("group") && !kind.equals("user")) {
            throw new IllegalArgumentException("a heading is [default], [group ID] or [user ID]");
        }
        int layer = layers.size();
        layers.add(profile);
        for (String name : words.subList(1, words.size())) {
            if (name.indexOf(TextFiles.UNREADABLE) >= 0) {
                throw new IllegalArgumentException("the heading " + TextFiles.NOT_UNICODE);
            }
            Integer earlier = kind.equals("user")
                    ? users.putIfAbsent(new McId(name), layer)
                    : groups.putIfAbsent(GroupNames.parse(name), layer);
            if (earlier != null) {
                throw new IllegalArgumentException(Words.quote(name) + " already has a section");
            }
        }
    }

    private static void warnIfSlowerInEmergency(Profile profile, int line, Findings findings) {
        profile.normal().period().ifPresent(normal -> {
            if (profile.emergency()
                    .period()
                    .filter(urgent -> urgent.compareTo(normal) <= 0)
                    .isEmpty()) {
                findings.warn(line, "these clients report less often in an emergency; set emergency.periodSeconds");
            }
        });
    }

    private static Profile base() {
        Findings findings = new Findings(NAME);
        Source source = new Source(Path.of(NAME), ByteBuffer.wrap(BUILT_IN.getBytes(UTF_8)), false);
        try {
            Profile profile = ProfileKeys.read(CfgSyntax.flat(source, findings), new AreaIndex(List.of()), findings);
            findings.throwIfRefused();
            return profile;
        } catch (SettingsException e) {
            throw new IllegalStateException("the built-in profile is wrong", e);
        }
    }
}
