package org.mcxloc.cli.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.authorization.Right;
import org.mcxloc.cli.AddressConverter;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.settings.Keys;
import org.mcxloc.settings.NamedArea;
import org.mcxloc.settings.Peer;
import org.mcxloc.settings.ServerSettings;
import org.mcxloc.settings.Settings;
import org.mcxloc.settings.TokenSettings;

/** What was read, in counts and names that let an operator see a file was understood. It holds no secret. */
final class Summary {
    private final ObjectNode json = Json.object();
    private final List<String> lines = new ArrayList<>();

    Summary(Settings settings) {
        ServerSettings server = settings.server();
        ObjectNode psis = json.putObject("psi");
        Arrays.stream(McService.values())
                .forEach(
                        service -> psis.put(service.token(), server.psi(service).uri()));
        json.put("policy", server.policy()).put("store", server.store().name());
        String identities = Arrays.stream(McService.values())
                .map(server::psi)
                .map(Impu::uri)
                .distinct()
                .collect(Collectors.joining(" "));
        line(
                "Server",
                identities + ", policy " + server.policy() + ", store "
                        + server.store().name());

        Collection<DirectoryEntry> users = settings.directory().entries();
        line(
                "Users",
                counted("users", users.size(), "user") + ", "
                        + counted(
                                "bindings",
                                users.stream()
                                        .mapToLong(user -> user.impus().size())
                                        .sum(),
                                "standing binding")
                        + ", "
                        + counted(
                                "groups",
                                users.stream()
                                        .flatMap(user -> user.groups().stream())
                                        .distinct()
                                        .count(),
                                "group")
                        + ", "
                        + counted(
                                "requesters",
                                users.stream()
                                        .filter(user -> user.rights().contains(Right.REQUEST))
                                        .count(),
                                "requester"));

        List<NamedArea> areas = settings.areas().all();
        line(
                "Areas",
                counted("areas", areas.size(), "area") + ": "
                        + counted(
                                "emergencyAlertAreas",
                                ofKind(areas, NamedArea.Kind.EMERGENCY_ALERT),
                                "emergency alert area")
                        + ", "
                        + counted("groupAreas", ofKind(areas, NamedArea.Kind.GROUP), "group area"));

        long configurations = users.stream()
                .map(user -> settings.profiles().of(new User(McService.MCPTT, user.id()), user.groups()))
                .distinct()
                .count();
        line("Profiles", counted("configurations", configurations, "configuration") + " among these users");

        Keys keys = settings.keys();
        line(
                "Keys",
                counted(
                                "keys",
                                keys.parties().stream()
                                        .mapToLong(party -> keys.keysOf(party).size())
                                        .sum(),
                                "key") + ", "
                        + counted(
                                "encryptMarks",
                                keys.parties().stream().filter(keys::encrypts).count(),
                                "encrypt mark")
                        + ", "
                        + counted(
                                "signMarks",
                                keys.parties().stream().filter(keys::signs).count(),
                                "sign mark"));

        List<String> peers = settings.peers().stream().map(Peer::name).toList();
        peers.forEach(json.putArray("peers")::add);
        line("Peers", peers.isEmpty() ? "none" : String.join(", ", peers));
        optional("Tokens", "tokenIssuer", settings.token().map(TokenSettings::issuer));
        optional("HTTP", "http", settings.http().map(http -> AddressConverter.format(http.address())));
        optional("SIP TLS", "tls", settings.tls().map(tls -> AddressConverter.format(tls.address())));
    }

    ObjectNode json() {
        return json;
    }

    List<String> lines() {
        return lines;
    }

    private String counted(String key, long number, String noun) {
        json.put(key, number);
        return Text.count(number, noun);
    }

    private void optional(String label, String key, Optional<String> value) {
        json.put(key, value.orElse(null));
        line(label, value.orElse("off"));
    }

    private void line(String label, String text) {
        lines.add("%-10s%s".formatted(label, text));
    }

    private static long ofKind(List<NamedArea> areas, NamedArea.Kind kind) {
        return areas.stream().filter(area -> area.kind() == kind).count();
    }
}
