package org.mcxloc.token.jwt.internal;

import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcxloc.authorization.TokenVerifier;
import org.mcxloc.model.McService;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.TokenSettings;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Verifies access tokens (TS 24.379 7.3) against the issuer in {@code mcxloc.token.cfg}, on threads of its own. */
@Component(property = TokenVerifier.NAME + "=jwt")
public final class JwtVerifier implements TokenVerifier {
    private static final int MAX_IN_WORK = 2048;
    private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());

    private record Issuer(TokenSettings settings, KeySource keys) {}

    private final Supplier<Optional<TokenSettings>> settings;
    private final Clock clock;

    /** Its bound is the bound of the pool's queue, and of those who wait for a fetch. */
    private final Map<Long, CompletableFuture<Verdict>> inWork = new ConcurrentHashMap<>();

    private final AtomicLong tickets = new AtomicLong();

    private final ExecutorService pool = Executors.newFixedThreadPool(THREADS, named("mcxloc-jwt"));
    private final ScheduledThreadPoolExecutor fetcher = new ScheduledThreadPoolExecutor(2, named("mcxloc-jwks"));
    private @Nullable Issuer issuer;

    /** Follows the home's edits. Nothing is fetched until a token arrives. */
    @Activate
    public JwtVerifier(@Reference Home home) {
        this(() -> home.settings().token(), Clock.systemUTC());
    }

    JwtVerifier(Supplier<Optional<TokenSettings>> settings, Clock clock) {
        this.settings = settings;
        this.clock = clock;
        fetcher.setRemoveOnCancelPolicy(true);
    }

    @Deactivate
    void close() {
        pool.shutdownNow();
        fetcher.shutdownNow();
        inWork.values()
                .forEach(verdict ->
                        verdict.completeExceptionally(new RejectedExecutionException("the verifier is closed")));
    }

    @Override
    public CompletionStage<Verdict> verify(McService service, String token) {
        Optional<TokenSettings> now = settings.get();
        if (now.isEmpty()) {
            return CompletableFuture.completedFuture(
                    new Invalid("there is no mcxloc.token.cfg, so no token is accepted"));
        }
        if (inWork.size() >= MAX_IN_WORK) {
            return CompletableFuture.failedFuture(new RejectedExecutionException("too many tokens await verification"));
        }
        Issuer from = issuerOf(now.get());
        CompletableFuture<Verdict> verdict = new CompletableFuture<>();
        long ticket = tickets.incrementAndGet();
        inWork.put(ticket, verdict);
        CompletableFuture.completedStage(token)
                .thenComposeAsync(text -> check(service, text, from), pool)
                .whenComplete((result, failure) -> {
                    inWork.remove(ticket);
                    if (failure == null) {
                        verdict.complete(result);
                    } else {
                        verdict.completeExceptionally(failure);
                    }
                });
        return verdict;
    }

    private CompletionStage<Verdict> check(McService service, String text, Issuer from) {
        Optional<AccessToken> parsed = AccessToken.parse(text);
        if (parsed.isEmpty()) {
            return CompletableFuture.completedFuture(new Invalid("the token is not a JWT signed with RSA or ECDSA"));
        }
        AccessToken token = parsed.get();
        return from.keys
                .current()
                .thenComposeAsync(
                        keys -> token.isSignedBy(keys)
                                ? CompletableFuture.completedFuture(true)
                                : from.keys
                                        .refreshed()
                                        .thenApplyAsync(fresh -> !fresh.equals(keys) && token.isSignedBy(fresh), pool),
                        pool)
                .thenApply(signed -> signed
                        ? token.judge(service, from.settings, clock.instant())
                        : new Invalid("the token's signature fits none of the issuer's keys"));
    }

    private synchronized Issuer issuerOf(TokenSettings now) {
        if (issuer == null || !issuer.settings.equals(now)) {
            URI jwks = now.jwks();
            issuer = new Issuer(
                    now,
                    jwks.getScheme().equals("file")
                            ? new KeyFile(Path.of(jwks), clock)
                            : new KeyUrl(jwks, now.timeout(), fetcher, clock));
        }
        return issuer;
    }

    private static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
