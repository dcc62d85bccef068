package org.mcxloc.settings.internal;

import java.time.Duration;
import java.util.Optional;
import org.mcxloc.settings.Limits;
import org.mcxloc.settings.RedisUri;
import org.mcxloc.settings.ServerSettings;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.StoreSettings;

/** Reads {@code mcxloc.server.cfg}. */
final class ServerFile {
    static final String NAME = "mcxloc.server.cfg";

    private static final int HOUR = 3600;

    private ServerFile() {}

    static ServerSettings read(Source source, Findings findings) throws SettingsException {
        Section keys = CfgSyntax.flat(source, findings);
        Addresses trusted = keys.get("trustedSources", "loopback", Addresses::parse);
        if (trusted.holdsEveryone()) {
            findings.warn(keys.lineOf("trustedSources"), "every address is trusted, so anyone can pose as any user");
        }
        ServerSettings settings = new ServerSettings(
                Values.psis(keys, Optional.of(keys.get("psi", "sip:mcxloc@localhost", Values::psi))),
                keys.optional("outboundProxy", Values::sipUri),
                trusted,
                keys.get("maxAgeSeconds", "30", Values.seconds(0, 366 * 24 * HOUR)),
                keys.get("waitSeconds", "5", Values.seconds(0, HOUR)),
                keys.get("peerWaitSeconds", "30", Values.seconds(1, HOUR)),
                keys.get("policy", "directory", Values::name),
                keys.get("policyTimeoutMillis", "1000", Values.millis(1, 30_000)),
                keys.get("tokenVerifier", "jwt", Values::name),
                keys.get("absenceWaitSeconds", "3", Values.seconds(0, 30)),
                store(source, keys, findings),
                limits(keys),
                keys.get("arcRadiusMetres", "1", Values.whole(1, 1000)),
                keys.get("deriveKeys", "true", Values::flag));
        keys.refuseUnknownKeys();
        return settings;
    }

    private static StoreSettings store(Source source, Section keys, Findings findings) {
        StoreSettings store = new StoreSettings(
                keys.get("store", "sqlite", Values::name),
                keys.get("historyDays", "7", Values.time(Duration.ofDays(1), 0, 36_500)),
                keys.optional("redisUri", ServerFile::redisUri),
                keys.get("redisReplicas", "0", Values.whole(0, 16)),
                keys.get("redisTimeoutMillis", "2000", Values.millis(1, 60_000)),
                keys.optional("redisTrust", file -> Values.existingFile(source, file)));
        if (store.name().equals("redis") && !keys.has("redisUri")) {
            findings.refuse(keys.lineOf("store"), "store = redis needs redisUri");
        }
        if (store.redisTrust().isPresent()
                && store.redisUri().filter(uri -> !RedisUri.parse(uri).tls()).isPresent()) {
            findings.refuse(
                    keys.lineOf("redisUri"), "redisTrust is set, so redisUri must start with rediss:// to use TLS");
        }
        if (store.redisUri().filter(uri -> uri.contains("@")).isPresent()) {
            source.warnIfExposed(findings, "the Redis password");
        }
        return store;
    }

    private static Limits limits(Section keys) {
        return new Limits(
                keys.get("maxBodyKiB", "512", Values.whole(1, 65_536)) * 1024,
                keys.get("maxTargets", "2000", Values.whole(1, 1_000_000)),
                keys.get("maxDevices", "5", Values.whole(1, 1000)),
                keys.get("maxPending", "20000", Values.whole(1, 10_000_000)),
                keys.get("sendWindow", "128", Values.whole(1, 100_000)),
                keys.get("configurationsPerSecond", "200", Values.whole(1, 100_000)),
                (long) keys.get("auditMiB", "1024", Values.whole(1, 10_000_000)) << 20);
    }

    private static String redisUri(String text) {
        RedisUri.parse(text);
        return text;
    }
}
