package org.mcxloc.itests.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Load;
import org.mcxloc.itests.support.Scratch;
import org.mcxloc.itests.support.Tally;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.itests.support.Vitals;
import org.mcxloc.protection.SantuarioProtection;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.Protection;

/**
 * The real server's CPU time for a clear, an encrypted, and an encrypted and signed report. The kinds take turns in one
 * server, over TCP, and the first round only warms it up.
 *
 * <p>Arguments: reports a second (1500), seconds for each turn (10), measured rounds (3).
 */
public final class ProtectionBenchmark {
    private static final List<String> KINDS = List.of("clear", "encrypt", "encrypt sign");
    private static final int USERS = 3000;

    private ProtectionBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        int rate = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1500;
        int seconds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 10;
        int rounds = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 3;
        Protection protection = new SantuarioProtection();
        List<User> users = new ArrayList<>();
        List<String> keys = new ArrayList<>(List.of("party,key_id,key,protection"));
        Map<String, List<Load.Shot>> fleets = new HashMap<>();
        for (String kind : KINDS) {
            for (int i = 0; i < USERS; i++) {
                User user = User.radio(kind.replace(' ', '-') + "-" + i);
                Hop hop = Bodies.hop(user.mcId(), kind.contains("encrypt"), kind.contains("sign"));
                Part body = Mime.join(protection.seal(List.of(Bodies.typicalReport()), hop));
                users.add(user);
                if (hop.encrypt()) {
                    keys.add(Bodies.keyRow(user.mcId(), kind));
                }
                fleets.computeIfAbsent(kind, unused -> new ArrayList<>())
                        .add(new Load.Shot(
                                user.impu(), new Body(body.contentType(), new String(body.content(), UTF_8))));
            }
        }
        try (Scratch scratch = Scratch.create();
                Testbed bed = new Testbed(scratch.path())
                        .environment("MCXLOC_OPTS", "")
                        .environment("MCXLOC_HEAP", "")) {
            bed.users(users).write("keys.csv", keys.toArray(String[]::new)).start();
            for (int round = 0; round <= rounds; round++) {
                double clear = 0;
                for (String kind : KINDS) {
                    List<Load.Shot> fleet = fleets.get(kind);
                    Duration before = Vitals.cpu(bed);
                    Tally tally = Load.start(
                                    bed.address(), "TCP", rate, Duration.ofSeconds(seconds), i -> fleet.get(i % USERS))
                            .finish();
                    double micros = Vitals.cpu(bed).minus(before).toNanos() / 1000.0 / tally.accepted();
                    clear = kind.equals("clear") ? micros : clear;
                    System.out.printf(
                            "%-8s %-13s %6d of %d stored  %6.0f us each  %.2f times a clear one%n",
                            round == 0 ? "warm-up" : "round " + round,
                            kind,
                            tally.accepted(),
                            tally.total(),
                            micros,
                            micros / clear);
                }
            }
        }
    }
}
