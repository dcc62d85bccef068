package org.mcxloc.shell.internal;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.felix.service.command.Descriptor;
import org.jspecify.annotations.Nullable;
import org.mcxloc.audit.AuditLog;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.procedures.operator.Operations;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.Settings;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** The commands of the scope {@code mcxloc}. They need nothing else to be running, since they serve to find out what is not. */
@Component(
        service = Commands.class,
        property = {
            "osgi.command.scope=" + Commands.SCOPE,
            "osgi.command.function=help",
            "osgi.command.function=status",
            "osgi.command.function=bundles",
            "osgi.command.function=bindings",
            "osgi.command.function=position",
            "osgi.command.function=why"
        })
public final class Commands {
    static final String SCOPE = "mcxloc";

    private static final String BINDINGS = "bindings USER [SERVICE]";
    private static final String POSITION = "position USER [SERVICE]";
    private static final String WHY = "why REQUESTER TARGET [SERVICE]";

    private final BundleContext context;
    private final Home home;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Operations operations;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable AuditLog audit;

    /** Called by Declarative Services. */
    @Activate
    public Commands(BundleContext context, @Reference Home home) {
        this.context = context;
        this.home = home;
    }

    /** Lists the commands. */
    @Descriptor("list the commands")
    public Answer help(String... ignored) {
        return Answer.table(
                true,
                List.of(
                        List.of("status", "whether the server is ready, and its policy and store"),
                        List.of("bundles", "the installed bundles and their states"),
                        List.of(BINDINGS, "a user's devices"),
                        List.of(POSITION, "a user's latest position; this is audited"),
                        List.of(WHY, "whether one user may see another, with the policy's reason"),
                        List.of("exit", "leave the shell")));
    }

    /** Fails while the server is not ready. */
    @Descriptor("whether the server is ready, and its policy and store")
    public Answer status(String... arguments) {
        expect(arguments, 0, 0, "status");
        Optional<Operations.Status> status = Optional.ofNullable(operations).map(Operations::status);
        List<String> troubles =
                status.map(Operations.Status::troubles).orElse(List.of("the procedures bundle is not running"));
        Settings settings = home.settings();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("state", troubles.isEmpty() ? "ready" : "not ready"));
        troubles.forEach(trouble -> rows.add(List.of("trouble", trouble)));
        rows.add(List.of(
                "policy",
                status.map(Operations.Status::policy).orElse(settings.server().policy())));
        rows.add(List.of(
                "store",
                status.map(Operations.Status::store)
                        .orElse(settings.server().store().name())));
        status.ifPresent(present -> rows.add(List.of("pending", Integer.toString(present.pending()))));
        rows.add(List.of("users", settings.directory().entries().size() + " in users.csv"));
        rows.add(List.of("areas", Integer.toString(settings.areas().all().size())));
        rows.add(List.of("partners", Integer.toString(settings.peers().size())));
        home.refusedEdits().forEach(edit -> rows.add(List.of("refused edit", edit)));
        return Answer.table(troubles.isEmpty(), rows);
    }

    /** Lists the bundles. */
    @Descriptor("the installed bundles and their states")
    public Answer bundles(String... arguments) {
        expect(arguments, 0, 0, "bundles");
        List<List<String>> rows = new ArrayList<>(List.of(List.of("ID", "STATE", "NAME", "VERSION")));
        for (Bundle bundle : context.getBundles()) {
            rows.add(List.of(
                    Long.toString(bundle.getBundleId()),
                    stateOf(bundle),
                    Objects.requireNonNullElse(bundle.getSymbolicName(), bundle.getLocation()),
                    bundle.getVersion().toString()));
        }
        return Answer.table(true, rows);
    }

    /** Fails if the user has no binding. */
    @Descriptor("a user's devices: " + BINDINGS)
    public Answer bindings(String... arguments) {
        expect(arguments, 1, 2, BINDINGS);
        return inquiry().bindings(users(arguments, 0));
    }

    /** Fails if no position is stored. */
    @Descriptor("a user's latest position: " + POSITION)
    public Answer position(String... arguments) {
        expect(arguments, 1, 2, POSITION);
        return inquiry().position(users(arguments, 0), required(audit, "audit"));
    }

    /** Fails if the requester may see the target in none of the services. */
    @Descriptor("whether one user may see another: " + WHY)
    public Answer why(String... arguments) {
        expect(arguments, 2, 3, WHY);
        return inquiry().why(id(arguments[0]), users(arguments, 1));
    }

    private Inquiry inquiry() {
        return new Inquiry(required(operations, "procedures"), home.settings(), Clock.systemUTC());
    }

    /** The user at that index, in the service that follows it or else in each. */
    private static List<User> users(String[] arguments, int index) {
        McId id = id(arguments[index]);
        List<McService> services = arguments.length == index + 1
                ? List.of(McService.values())
                : List.of(McService.named(arguments[index + 1])
                        .orElseThrow(() -> new Refusal(Answer.USAGE, "SERVICE must be mcptt, mcvideo or mcdata")));
        return services.stream().map(service -> new User(service, id)).toList();
    }

    private static McId id(String text) {
        try {
            return new McId(text);
        } catch (IllegalArgumentException e) {
            throw new Refusal(Answer.USAGE, "'" + text + "': " + e.getMessage());
        }
    }

    private static void expect(String[] arguments, int least, int most, String usage) {
        if (arguments.length < least || arguments.length > most) {
            throw new Refusal(Answer.USAGE, "usage: " + usage);
        }
    }

    private static <T> T required(@Nullable T service, String bundle) {
        if (service == null) {
            throw new Refusal(Answer.UNAVAILABLE, "the " + bundle + " bundle is not running");
        }
        return service;
    }

    private static String stateOf(Bundle bundle) {
        return switch (bundle.getState()) {
            case Bundle.ACTIVE -> "active";
            case Bundle.STARTING -> "starting";
            case Bundle.STOPPING -> "stopping";
            case Bundle.RESOLVED -> "resolved";
            case Bundle.INSTALLED -> "installed";
            default -> "uninstalled";
        };
    }
}
