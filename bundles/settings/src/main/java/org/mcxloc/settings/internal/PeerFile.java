package org.mcxloc.settings.internal;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McService;
import org.mcxloc.settings.Peer;
import org.mcxloc.settings.SettingsException;

/** A {@code mcxloc.peer-NAME.cfg}, with the lines to blame if it disagrees with another file. */
record PeerFile(String file, Peer peer, int domainsLine) {
    static final Pattern NAME = Pattern.compile("mcxloc\\.peer-(.*)\\.cfg");

    private static final Pattern DOMAIN = Pattern.compile("[a-z0-9_][a-z0-9_.-]{0,252}|\\[[0-9a-f:.]+]");

    static PeerFile read(String name, Source source, Findings findings) throws SettingsException {
        findings.attempt(0, "the peer's name: ", () -> Values.name(name));
        Section keys = CfgSyntax.flat(source, findings);
        Map<McService, Impu> psis = Values.psis(keys, keys.optional("psi", Values::psi));
        if (!keys.has("psi") && psis.size() < McService.values().length) {
            findings.refuse(keys.lineOf("psi"), "psi must be set");
        }
        Addresses sources = keys.optional("sources", Addresses::parse).orElse(Addresses.NONE);
        if (sources.holdsEveryone()) {
            findings.warn(keys.lineOf("sources"), "every address counts as this peer, so anyone can pose as its users");
        }
        Set<String> domains = keys.required("domains", PeerFile::domains).orElse(Set.of());
        Peer peer = new Peer(name, psis, domains, sources, keys.optional("route", Values::sipUri));
        keys.refuseUnknownKeys();
        return new PeerFile(source.name(), peer, keys.lineOf("domains"));
    }

    private static Set<String> domains(String text) {
        Set<String> domains = new HashSet<>(Words.list(text.toLowerCase(Locale.ROOT)));
        for (String domain : domains) {
            if (!DOMAIN.matcher(domain).matches()) {
                throw new IllegalArgumentException(Words.quote(domain) + " is not a domain such as mc.example.org");
            }
        }
        if (domains.isEmpty()) {
            throw new IllegalArgumentException("name at least one domain");
        }
        return domains;
    }
}
