package org.mcxloc.shell.internal;

import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.audit.AuditLog;
import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Impu;
import org.mcxloc.model.Location;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.procedures.operator.Operations;
import org.mcxloc.settings.Settings;
import org.mcxloc.store.Binding;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;

/** Answers the operator's questions about one user. */
record Inquiry(Operations operations, Settings settings, Clock clock) {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    Answer bindings(List<User> users) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("SERVICE", "IMPU", "EXPIRES", "CLIENT")));
        for (User user : users) {
            String service = user.service().token();
            for (Impu impu : standing(user)) {
                rows.add(List.of(service, impu.uri(), "never", "(users.csv)"));
            }
            for (Binding binding : read(user).state().bindingsAt(clock.instant())) {
                rows.add(
                        List.of(service, binding.impu().uri(), binding.expires().toString(), binding.clientId()));
            }
        }
        if (rows.size() == 1) {
            throw new Refusal(Answer.NO, users.get(0).id() + " has no binding");
        }
        return Answer.table(true, rows);
    }

    Answer position(List<User> users, AuditLog audit) {
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("SERVICE", "MEASURED", "AGE", "LATITUDE", "LONGITUDE", "ACCURACY", "EMERGENCY", "SERVING")));
        for (User user : users) {
            Snapshot snapshot = read(user);
            if (snapshot.latest().isPresent() || snapshot.inEmergency()) {
                await(audit.append(disclosure(user)));
                rows.add(snapshot.latest()
                        .map(latest -> row(latest, snapshot.inEmergency()))
                        .orElse(List.of(user.service().token(), "never", "-", "-", "-", "-", "YES", "")));
            }
        }
        if (rows.size() == 1) {
            throw new Refusal(Answer.NO, "no position of " + users.get(0).id() + " is stored");
        }
        return Answer.table(true, rows);
    }

    Answer why(McId requester, List<User> targets) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "SERVICE", "MAY SEE", "REASON (policy " + operations.status().policy() + ")"));
        boolean granted = false;
        for (User target : targets) {
            Snapshot snapshot = read(target);
            Decision decision = await(operations.maySee(requester, snapshot));
            granted |= decision.granted();
            rows.add(List.of(
                    target.service().token(),
                    decision.granted() ? "yes" : "no",
                    decision.reason() + (decision.granted() ? obstacles(requester, snapshot) : "")));
        }
        return Answer.table(granted, rows);
    }

    /** What keeps a position from a requester whom the policy allows. */
    private String obstacles(McId requester, Snapshot target) {
        List<String> obstacles = new ArrayList<>();
        if (!isBound(read(new User(target.user().service(), requester)))) {
            obstacles.add("the requester has no binding here");
        }
        if (!isBound(target)) {
            obstacles.add("the target has no binding here");
        }
        if (target.latest().isEmpty()) {
            obstacles.add("no position is stored");
        }
        return obstacles.isEmpty() ? "" : "; but " + String.join(", and ", obstacles);
    }

    private boolean isBound(Snapshot snapshot) {
        return !standing(snapshot.user()).isEmpty()
                || !snapshot.state().bindingsAt(clock.instant()).isEmpty();
    }

    private List<String> row(Sighting sighting, boolean emergency) {
        Location location = sighting.location();
        return List.of(
                sighting.user().service().token(),
                sighting.time().truncatedTo(ChronoUnit.SECONDS).toString(),
                Duration.between(sighting.time(), clock.instant()).toSeconds() + " s",
                location.point().map(point -> decimal("%.5f", point.latitude())).orElse("-"),
                location.point()
                        .map(point -> decimal("%.5f", point.longitude()))
                        .orElse("-"),
                location.coordinate()
                        .map(Coordinate::horizontalAccuracyMetres)
                        .filter(OptionalDouble::isPresent)
                        .map(metres -> decimal("%.0f m", metres.getAsDouble()))
                        .orElse("-"),
                emergency ? "YES" : "no",
                location.serving().stream()
                        .map(id -> id.kind() + ":" + id.value())
                        .collect(Collectors.joining(" ")));
    }

    private AuditEntry disclosure(User user) {
        return new AuditEntry(
                clock.instant(),
                Optional.of(user.service()),
                "operator",
                "shell",
                Optional.of(user.id()),
                AuditEntry.Outcome.DISCLOSED,
                operations.status().policy(),
                "the local operator's shell");
    }

    private List<Impu> standing(User user) {
        return settings.directory().find(user.id()).map(DirectoryEntry::impus).orElse(List.of());
    }

    private Snapshot read(User user) {
        return await(operations.store().thenCompose(store -> store.read(user)));
    }

    private static String decimal(String format, double value) {
        return String.format(Locale.ROOT, format, value);
    }

    private static <T> T await(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new Refusal(
                    Answer.UNAVAILABLE,
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
        } catch (TimeoutException e) {
            throw new Refusal(Answer.UNAVAILABLE, "no answer within " + PATIENCE.toSeconds() + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal(Answer.UNAVAILABLE, "the shell is closing");
        }
    }
}
