package org.mcxloc.itests.stores;

import org.mcxloc.store.LocationStore;

/** What became of the reports that were sent through a fault. */
record Outcome(int sent, int acknowledged, int refused, int otherwiseAnswered, int lost) {
    static Outcome of(Traffic traffic, LocationStore store) {
        traffic.stop();
        int acknowledged = traffic.acknowledged.size();
        return new Outcome(
                traffic.sent(),
                acknowledged,
                traffic.refused.get(),
                traffic.otherwiseAnswered.get(),
                traffic.lostFrom(store));
    }

    @Override
    public String toString() {
        return "%d sent, %d got 200, %d got 500 with Retry-After, %d got another answer; %d acknowledged reports lost"
                .formatted(sent, acknowledged, refused, otherwiseAnswered, lost);
    }
}
