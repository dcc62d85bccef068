package org.mcxloc.settings;

/**
 * The bounds in {@code mcxloc.server.cfg}.
 *
 * @param maxDevices service authorisations for each user and service
 * @param maxPending messages and targets in work at once, past which the server refuses
 * @param sendWindow requests to one next hop that may be unanswered at once
 * @param auditBytes the size of all audit files together
 */
public record Limits(
        int maxBodyBytes,
        int maxTargets,
        int maxDevices,
        int maxPending,
        int sendWindow,
        int configurationsPerSecond,
        long auditBytes) {}
