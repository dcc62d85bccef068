package org.mcxloc.settings.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.mcxloc.authorization.Directory;
import org.mcxloc.keys.Party;
import org.mcxloc.settings.Areas;
import org.mcxloc.settings.HttpSettings;
import org.mcxloc.settings.Peer;
import org.mcxloc.settings.Problem;
import org.mcxloc.settings.ServerSettings;
import org.mcxloc.settings.Settings;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TlsSettings;
import org.mcxloc.settings.TokenSettings;

/** The contents of each file, which have been read but may yet disagree with each other. */
final class Draft {
    /** Puts one file's contents into a draft. */
    interface Edit extends Consumer<Draft> {}

    private static final List<String> OWN_FILES = List.of(
            ServerFile.NAME,
            UsersFile.NAME,
            AreasFile.NAME,
            KeysFile.NAME,
            ProfilesFile.NAME,
            TokenFile.NAME,
            ListenerFiles.HTTP,
            ListenerFiles.TLS);

    private ServerSettings server;
    private Directory directory;
    private Areas areas;
    private KeysFile keys;
    private Source profilesSource;
    private ProfilesFile profiles;
    private boolean profilesStale;
    private Optional<TokenSettings> token = Optional.empty();
    private Optional<HttpSettings> http = Optional.empty();
    private Optional<TlsSettings> tls = Optional.empty();
    private List<Peer> peers = List.of();
    private final SortedMap<String, PeerFile> peerFiles = new TreeMap<>();
    private final Map<String, Map<String, String>> bundleSettings = new TreeMap<>();

    /** What holds when every file is absent. */
    Draft(Path etc) throws SettingsException {
        Source nothing = Source.empty(etc.resolve(ProfilesFile.NAME));
        Findings none = new Findings("");
        server = ServerFile.read(nothing, none);
        directory = UsersFile.read(nothing, none);
        areas = AreasFile.read(nothing, none);
        keys = KeysFile.read(nothing, none);
        profilesSource = nothing;
        profiles = ProfilesFile.read(nothing, areas, none);
    }

    Draft(Draft other) {
        server = other.server;
        directory = other.directory;
        areas = other.areas;
        keys = other.keys;
        profilesSource = other.profilesSource;
        profiles = other.profiles;
        token = other.token;
        http = other.http;
        tls = other.tls;
        peers = other.peers;
        peerFiles.putAll(other.peerFiles);
        bundleSettings.putAll(other.bundleSettings);
    }

    static boolean isOwn(String name) {
        return OWN_FILES.contains(name) || PeerFile.NAME.matcher(name).matches();
    }

    /** Whether a file of that name is read. Editors' drafts and backups are not. */
    static boolean reads(String name) {
        return isOwn(name)
                || (name.endsWith(".cfg")
                        && !name.startsWith(".")
                        && !name.toLowerCase(Locale.ROOT).startsWith("mcxloc."));
    }

    /** A warning for a file that was probably meant as one of ours. */
    static Optional<Problem> misnamed(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String hint = Words.hint(name.replaceFirst("(?i)\\.txt$", ""), OWN_FILES);
        boolean suspect = lower.startsWith("mcxloc.")
                ? lower.matches(".*\\.(cfg|conf|txt)")
                : !hint.isEmpty() && lower.matches("[^.].*\\.(csv|cfg|json|geojson|txt|xlsx)");
        return suspect && !isOwn(name)
                ? Optional.of(new Problem(name, 0, "mcxloc has no settings file of this name" + hint))
                : Optional.empty();
    }

    /** Reads one file by itself. One that is not {@code present} comes as an empty source. */
    static Edit parse(Source source, boolean present, Findings findings) throws SettingsException {
        Edit edit = switch (source.name()) {
            case ServerFile.NAME -> edit(ServerFile.read(source, findings), (draft, read) -> draft.server = read);
            case UsersFile.NAME -> edit(UsersFile.read(source, findings), (draft, read) -> draft.directory = read);
            case KeysFile.NAME -> edit(KeysFile.read(source, findings), (draft, read) -> draft.keys = read);
            case AreasFile.NAME ->
                edit(AreasFile.read(source, findings), (draft, read) -> {
                    draft.areas = read;
                    draft.profilesStale = true;
                });
            case ProfilesFile.NAME ->
                draft -> {
                    draft.profilesSource = source;
                    draft.profilesStale = true;
                };
            case TokenFile.NAME ->
                edit(
                        present ? Optional.of(TokenFile.read(source, findings)) : Optional.<TokenSettings>empty(),
                        (draft, read) -> draft.token = read);
            case ListenerFiles.HTTP ->
                edit(
                        present ? Optional.of(ListenerFiles.http(source, findings)) : Optional.<HttpSettings>empty(),
                        (draft, read) -> draft.http = read);
            case ListenerFiles.TLS ->
                edit(
                        present ? Optional.of(ListenerFiles.tls(source, findings)) : Optional.<TlsSettings>empty(),
                        (draft, read) -> draft.tls = read);
            default -> parseNamed(source, present, findings);
        };
        findings.throwIfRefused();
        return edit;
    }

    private static Edit parseNamed(Source source, boolean present, Findings findings) throws SettingsException {
        Matcher peer = PeerFile.NAME.matcher(source.name());
        if (peer.matches()) {
            String name = peer.group(1);
            return present
                    ? edit(PeerFile.read(name, source, findings), (draft, read) -> draft.peerFiles.put(name, read))
                    : draft -> draft.peerFiles.remove(name);
        }
        String pid = source.name().substring(0, source.name().length() - ".cfg".length());
        return present
                ? edit(CfgSyntax.flat(source, findings).all(), (draft, read) -> draft.bundleSettings.put(pid, read))
                : draft -> draft.bundleSettings.remove(pid);
    }

    private static <T> Edit edit(T contents, BiConsumer<Draft, T> put) {
        return draft -> put.accept(draft, contents);
    }

    /** Checks the files against each other. */
    Settings settle(Consumer<Problem> warnings) throws SettingsException {
        List<Problem> problems = new ArrayList<>();
        checkPeers(problems, warnings);
        checkKeys(problems, warnings);
        if (profilesStale) {
            try {
                Findings findings = new Findings(ProfilesFile.NAME);
                ProfilesFile read = ProfilesFile.read(profilesSource, areas, findings);
                findings.throwIfRefused();
                findings.warnings().forEach(warnings);
                profiles = read.saysTheSameAs(profiles) ? profiles : read;
            } catch (SettingsException e) {
                problems.addAll(e.problems());
            }
        }
        if (!problems.isEmpty()) {
            throw new SettingsException(problems);
        }
        List<Peer> now =
                List.copyOf(peerFiles.values().stream().map(PeerFile::peer).toList());
        peers = now.equals(peers) ? peers : now;
        return new Settings(server, peers, directory, areas, profiles, keys, token, http, tls);
    }

    KeysFile keys() {
        return keys;
    }

    /** The settings of other people's bundles, by PID. */
    Map<String, Map<String, String>> bundleSettings() {
        return Map.copyOf(bundleSettings);
    }

    private void checkPeers(List<Problem> problems, Consumer<Problem> warnings) {
        Map<String, String> claims = new HashMap<>();
        for (PeerFile file : peerFiles.values()) {
            if (file.peer().route().isEmpty() && server.outboundProxy().isEmpty()) {
                problems.add(new Problem(
                        file.file(), 0, "the peer needs a route, or an outboundProxy in " + ServerFile.NAME));
            }
            for (String domain : new TreeSet<>(file.peer().domains())) {
                String other = claims.putIfAbsent(domain, file.file());
                if (other != null) {
                    problems.add(
                            new Problem(file.file(), file.domainsLine(), domain + " is also a domain of " + other));
                }
                if (server.psis().values().stream().anyMatch(psi -> psi.uri().endsWith("@" + domain))) {
                    warnings.accept(new Problem(
                            file.file(),
                            file.domainsLine(),
                            domain + " is the domain of this server's own psi, yet its users count as the peer's"));
                }
            }
        }
    }

    private void checkKeys(List<Problem> problems, Consumer<Problem> warnings) {
        Findings findings = new Findings(KeysFile.NAME);
        for (Party party : keys.parties()) {
            if (party instanceof Party.Partner partner && !peerFiles.containsKey(partner.name())) {
                // A near miss would leave the peer that was meant without protection.
                peerFiles.keySet().stream()
                        .filter(partner.name()::equalsIgnoreCase)
                        .findFirst()
                        .ifPresentOrElse(
                                name -> problems.add(new Problem(
                                        KeysFile.NAME, keys.lineOf(party), "the peer's name is spelt " + name)),
                                () -> findings.warn(
                                        keys.lineOf(party),
                                        "party is neither an MC ID nor the NAME of a mcxloc.peer-NAME.cfg"));
            }
        }
        findings.warnings().forEach(warnings);
    }
}
