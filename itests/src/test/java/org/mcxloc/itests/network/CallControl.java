package org.mcxloc.itests.network;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.mcxloc.model.Impu;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.User;
import org.mcxloc.procedures.LocationListener;
import org.mcxloc.sip.EmbeddedReports;
import org.mcxloc.sip.RequestHandler;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.Sighting;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.util.tracker.ServiceTracker;

/**
 * A bundle that stands for call control. It hands on the report in an INVITE, a little later and from a thread of its
 * own, and then declines the call. Known-Caller stands for the identity of a dialog.
 * INFO fetches what its listener has heard. A second listener never returns.
 */
public final class CallControl implements BundleActivator, RequestHandler, LocationListener {
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private ServiceTracker<EmbeddedReports, EmbeddedReports> reports;

    @Override
    public void start(BundleContext context) {
        reports = new ServiceTracker<>(context, EmbeddedReports.class, null);
        reports.open();
        context.registerService(LocationListener.class, this, null);
        context.registerService(
                LocationListener.class,
                new LocationListener() {
                    @Override
                    public void located(Sighting sighting) {
                        stopped.join();
                    }
                },
                null);
        context.registerService(RequestHandler.class, this, null);
    }

    @Override
    public void stop(BundleContext context) {
        stopped.complete(null);
        reports.close();
    }

    @Override
    public Set<String> methods() {
        return Set.of("INVITE", "INFO");
    }

    @Override
    public boolean handle(SipServletRequest request) {
        if (request.getMethod().equals("INFO")) {
            respond(request, 200, "Heard", "[" + String.join("; ", heard) + "]");
        } else {
            CompletionStage<SipServletRequest> later = CompletableFuture.supplyAsync(
                    () -> request, CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS));
            later.thenCompose(invite -> invite.getHeader("Known-Caller") == null
                            ? reports.getService().submit(invite)
                            : reports.getService().submit(invite, new Impu(invite.getHeader("Known-Caller"))))
                    .thenAccept(outcome -> respond(
                            request,
                            603,
                            "Report",
                            outcome.status() + " " + outcome.headers().getOrDefault("Warning", "-")));
        }
        return true;
    }

    @Override
    public void located(Sighting sighting) {
        heard.add(sighting.user().id().uri() + " at "
                + Math.round(sighting.location().point().orElseThrow().latitude()));
    }

    @Override
    public void crossed(Crossing crossing) {
        heard.add(crossing.user().id().uri() + (crossing.entered() ? " entered " : " left ") + crossing.areaId());
    }

    @Override
    public void ratChanged(User user, InterRatChange change) {
        heard.add(user.id().uri() + " changed access");
    }

    private static void respond(SipServletRequest request, int status, String header, String value) {
        try {
            SipServletResponse response = request.createResponse(status);
            response.addHeader(header, value);
            response.send();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
