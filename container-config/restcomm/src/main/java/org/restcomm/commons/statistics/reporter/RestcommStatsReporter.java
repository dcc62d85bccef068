package org.restcomm.commons.statistics.reporter;

import com.codahale.metrics.MetricRegistry;
import java.util.concurrent.TimeUnit;

/**
 * Reports nothing. Restcomm starts a class of this name whatever its {@code gatherStatistics} setting says, and the
 * original posts to the vendor. These are the members that Restcomm calls.
 */
public final class RestcommStatsReporter {
    private static final MetricRegistry METRICS = new MetricRegistry();

    public static RestcommStatsReporter getRestcommStatsReporter() {
        return new RestcommStatsReporter();
    }

    public static MetricRegistry getMetricRegistry() {
        return METRICS;
    }

    public void setRemoteServer(String server) {}

    public void setProjectName(String name) {}

    public void setProjectType(String type) {}

    public void setVersion(String version) {}

    public void start(long period, TimeUnit unit) {}

    public void stop() {}
}
