package org.mcxloc.itests.support;

import java.util.stream.IntStream;

/** What became of each request of a {@link Load}. */
public final class Tally {
    private final short[] statuses;
    private final int[] micros;
    private int sent;
    private int answered;
    private int retryAfter;

    Tally(int capacity) {
        statuses = new short[capacity];
        micros = new int[capacity];
    }

    int capacity() {
        return statuses.length;
    }

    synchronized void sent() {
        sent++;
    }

    synchronized void answered(int number, int status, boolean hasRetryAfter, long nanos) {
        if (status >= 200 && statuses[number] == 0) {
            statuses[number] = (short) status;
            micros[number] = (int) (nanos / 1000);
            answered++;
            retryAfter += status == 500 && hasRetryAfter ? 1 : 0;
        }
    }

    /** The final status of the request with that number; 0 if none came. */
    public synchronized int status(int number) {
        return statuses[number];
    }

    public synchronized int total() {
        return sent;
    }

    /** Those that got 200. */
    public synchronized int accepted() {
        return (int) IntStream.range(0, sent).filter(i -> statuses[i] == 200).count();
    }

    /** Those that got 500 with Retry-After. */
    public synchronized int deferred() {
        return retryAfter;
    }

    public synchronized int unanswered() {
        return sent - answered;
    }

    /** The time within which that share of the accepted requests was answered. */
    public synchronized double millis(double share) {
        int[] sorted = IntStream.range(0, sent)
                .filter(i -> statuses[i] == 200)
                .map(i -> micros[i])
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(share * sorted.length) - 1] / 1000.0;
    }

    @Override
    public synchronized String toString() {
        return "%d sent, %d got 200, %d got 500 with Retry-After, %d another status, %d none; 99%% of the 200s within %.0f ms"
                .formatted(
                        sent, accepted(), retryAfter, answered - accepted() - retryAfter, unanswered(), millis(0.99));
    }
}
