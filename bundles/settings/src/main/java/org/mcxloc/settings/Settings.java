package org.mcxloc.settings;

import java.util.List;
import java.util.Optional;
import org.mcxloc.authorization.Directory;

/** Everything in {@code etc/}, consistent with itself. */
public record Settings(
        ServerSettings server,
        List<Peer> peers,
        Directory directory,
        Areas areas,
        Profiles profiles,
        Keys keys,
        Optional<TokenSettings> token,
        Optional<HttpSettings> http,
        Optional<TlsSettings> tls) {
    public Settings {
        peers = List.copyOf(peers);
    }

    /** The peer of that name. */
    public Optional<Peer> peer(String name) {
        return peers.stream().filter(peer -> peer.name().equals(name)).findFirst();
    }
}
