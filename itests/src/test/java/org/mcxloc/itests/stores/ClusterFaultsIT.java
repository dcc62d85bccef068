package org.mcxloc.itests.stores;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterFaultsIT {
    @Test
    void withAReplicaRequiredNoAcknowledgedReportIsLostAndNoNodeNeedsARestart(@TempDir Path directory)
            throws IOException {
        try (FaultyCluster cluster = new FaultyCluster(directory, 1, 100)) {
            assertThat(List.of(cluster.killPrimaryWhoseReplicaLags(), cluster.pauseRedis()))
                    .allSatisfy(outcome -> {
                        assertThat(outcome.refused()).isPositive();
                        assertThat(outcome.otherwiseAnswered()).isZero();
                        assertThat(outcome.lost()).isZero();
                    });
        }
    }
}
