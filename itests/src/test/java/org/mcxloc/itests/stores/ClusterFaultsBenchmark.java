package org.mcxloc.itests.stores;

import java.io.IOException;
import org.mcxloc.itests.support.Scratch;

/** Counts the acknowledged reports that each fault loses, with and without {@code redisReplicas}. Argument: reports a second (500). */
public final class ClusterFaultsBenchmark {
    private ClusterFaultsBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int rate = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 500;
        for (int replicas = 0; replicas <= 1; replicas++) {
            try (Scratch work = Scratch.create();
                    FaultyCluster cluster = new FaultyCluster(work.path(), replicas, rate)) {
                System.out.println("redisReplicas = " + replicas + ", " + rate + " reports a second");
                System.out.println("  kill a node: " + cluster.killNode());
                System.out.println("  kill a primary: " + cluster.killPrimary());
                System.out.println("  kill a primary whose replica lags: " + cluster.killPrimaryWhoseReplicaLags());
                System.out.println("  pause Redis: " + cluster.pauseRedis());
            }
        }
    }
}
