package org.mcxloc.sip.internal.out;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;

/**
 * Keeps a burst from overrunning a next hop: only a window of messages may be under way to it. Those that wait are served
 * flow by flow in rotation, so that a long list or a dead partner delays nobody else.
 */
final class Pacer {
    private static final class Gate {
        final Map<String, Queue<Runnable>> flows = new LinkedHashMap<>();
        int underWay;
    }

    private final Map<String, Gate> gates = new HashMap<>();

    /** Runs the turn when there is room. Each turn must be followed by one {@link #release}. */
    void request(String hop, String flow, int window, Runnable turn) {
        synchronized (this) {
            Gate gate = gates.computeIfAbsent(hop, unknown -> new Gate());
            if (gate.underWay >= window) {
                gate.flows.computeIfAbsent(flow, unknown -> new ArrayDeque<>()).add(turn);
                return;
            }
            gate.underWay++;
        }
        turn.run();
    }

    void release(String hop) {
        next(hop).ifPresent(Runnable::run);
    }

    private synchronized Optional<Runnable> next(String hop) {
        Gate gate = Objects.requireNonNull(gates.get(hop));
        if (gate.flows.isEmpty()) {
            if (--gate.underWay == 0) {
                gates.remove(hop);
            }
            return Optional.empty();
        }
        String first = gate.flows.keySet().iterator().next();
        Queue<Runnable> flow = Objects.requireNonNull(gate.flows.remove(first));
        Runnable turn = flow.remove();
        if (!flow.isEmpty()) {
            gate.flows.put(first, flow);
        }
        return Optional.of(turn);
    }
}
