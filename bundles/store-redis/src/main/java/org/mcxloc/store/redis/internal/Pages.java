package org.mcxloc.store.redis.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.Page;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.support.HistoryPage;
import redis.clients.jedis.Protocol;

/** The long answers: the list of users, and a user's history. */
final class Pages {
    private static final Pattern CURSOR = Pattern.compile("(\\d{1,3}):(\\p{Graph}*)");
    private static final int HOURS_AT_A_TIME = 8;

    /** The part of one shard's list that goes into a page. */
    private record Part(int shard, String after, long size) {}

    private final Router router;
    private final States states;

    Pages(Router router, States states) {
        this.router = router;
        this.states = states;
    }

    /** The cursor is a shard, and the last MC ID that was listed of it. */
    CompletionStage<Page<Snapshot>> users(McService service, Optional<String> cursor, int limit) {
        Matcher start = CURSOR.matcher(cursor.orElse("0:"));
        if (!start.matches() || Integer.parseInt(start.group(1)) >= Layout.SHARDS) {
            return failedFuture(HistoryPage.badCursor());
        }
        int first = Integer.parseInt(start.group(1));
        return each(IntStream.range(first, Layout.SHARDS).boxed().toList(), shard -> {
                    String after = "(" + (shard == first ? start.group(2) : "");
                    return router.send(
                                    Command.on(Protocol.Command.ZLEXCOUNT, Layout.usersOf(service, shard), after, "+"))
                            .thenApply(count -> new Part(shard, after, count.number()));
                })
                .thenCompose(remaining -> page(service, remaining, HistoryPage.bounded(limit)));
    }

    CompletionStage<Page<Sighting>> history(Layout keys, HistoryPage page, long fromHour) {
        return router.send(Command.on(
                        Protocol.Command.ZRANGEBYSCORE,
                        keys.hours(),
                        fromHour,
                        Layout.hour(page.to()),
                        "LIMIT",
                        0,
                        HOURS_AT_A_TIME))
                .thenCompose(reply -> {
                    List<Long> hours = reply.list().stream()
                            .map(hour -> Long.valueOf(hour.text()))
                            .toList();
                    return each(
                                    hours,
                                    hour -> router.send(Command.on(Protocol.Command.LRANGE, keys.track(hour), 0, -1)))
                            .thenCompose(tracks -> {
                                tracks.forEach(track -> track.list().forEach(sighting -> page.offer(sighting.bytes())));
                                return page.isFull() || hours.size() < HOURS_AT_A_TIME
                                        ? completedFuture(page.finish())
                                        : history(keys, page, hours.get(hours.size() - 1) + 1);
                            });
                });
    }

    private CompletionStage<Page<Snapshot>> page(McService service, List<Part> remaining, int limit) {
        List<Part> parts = new ArrayList<>();
        long room = limit;
        for (Part part : remaining) {
            if (room > 0 && part.size() > 0) {
                // A shard that fits is read whole, with whoever has joined it since it was counted.
                parts.add(new Part(part.shard(), part.after(), part.size() < room ? -1 : room));
                room -= part.size();
            }
        }
        boolean full = room <= 0;
        return each(
                        parts,
                        part -> router.send(Command.on(
                                Protocol.Command.ZRANGEBYLEX,
                                Layout.usersOf(service, part.shard()),
                                part.after(),
                                "+",
                                "LIMIT",
                                0,
                                part.size())))
                .thenCompose(lists -> {
                    List<User> users = lists.stream()
                            .flatMap(ids -> ids.list().stream())
                            .map(id -> new User(service, new McId(id.text())))
                            .toList();
                    Optional<String> next = full
                            ? Optional.of(cursorAfter(
                                    parts.get(parts.size() - 1),
                                    lists.get(lists.size() - 1).list()))
                            : Optional.empty();
                    return each(users, states::read)
                            .thenApply(all ->
                                    new Page<>(all.stream().filter(this::isHeld).toList(), next));
                });
    }

    private static String cursorAfter(Part part, List<Command.Reply> ids) {
        return part.shard() + ":"
                + (ids.isEmpty()
                        ? part.after().substring(1)
                        : ids.get(ids.size() - 1).text());
    }

    /** An entry of a list cannot expire, so that of a user who had nothing but bindings is removed here. */
    private boolean isHeld(Snapshot snapshot) {
        if (!snapshot.equals(Snapshot.empty(snapshot.user()))) {
            return true;
        }
        Layout keys = new Layout(snapshot.user());
        router.send(Command.script(
                Script.UNLIST,
                List.of(keys.latest(), keys.bound(), keys.state(), keys.users()),
                Instant.EPOCH,
                keys.id()));
        return false;
    }

    private static <T, R> CompletionStage<List<R>> each(List<T> items, Function<T, CompletionStage<R>> operation) {
        List<CompletableFuture<R>> started = items.stream()
                .map(item -> operation.apply(item).toCompletableFuture())
                .toList();
        return CompletableFuture.allOf(started.toArray(CompletableFuture<?>[]::new))
                .thenApply(
                        unused -> started.stream().map(CompletableFuture::join).toList());
    }
}
