package org.mcxloc.itests.client;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.mcxloc.client.ClientListener;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.McId;
import org.mcxloc.model.Report;

/** Keeps what a client tells its listener. */
final class Heard implements ClientListener {
    final BlockingQueue<Configuration> configurations = new LinkedBlockingQueue<>();
    final BlockingQueue<Report> stored = new LinkedBlockingQueue<>();
    final BlockingQueue<AreaNotice> notices = new LinkedBlockingQueue<>();

    @Override
    public void configured(Configuration inForce, Optional<McId> by) {
        configurations.add(inForce);
    }

    @Override
    public void reported(Report report) {
        if (report.reportId().isEmpty()) {
            stored.add(report);
        }
    }

    @Override
    public void areaCrossed(AreaNotice notice) {
        notices.add(notice);
    }
}
