package org.mcxloc.restcomm;

import java.io.Serializable;
import java.util.List;
import java.util.Properties;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.ar.SipApplicationRouter;
import javax.servlet.sip.ar.SipApplicationRouterInfo;
import javax.servlet.sip.ar.SipApplicationRoutingDirective;
import javax.servlet.sip.ar.SipApplicationRoutingRegion;
import javax.servlet.sip.ar.SipRouteModifier;
import javax.servlet.sip.ar.SipTargetedRequestInfo;
import javax.servlet.sip.ar.spi.SipApplicationRouterProvider;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.message.SipServletRequestImpl;

/**
 * Gives mcxloc every request that arrives, and lets out every request that it sends. Unlike the default router it
 * names mcxloc even while that is not deployed, so the container never proxies a request to where its sender says.
 */
public final class SoleApplicationRouter extends SipApplicationRouterProvider implements SipApplicationRouter {
    private static final SipApplicationRouterInfo IN = new SipApplicationRouterInfo(
            "mcxloc", SipApplicationRoutingRegion.NEUTRAL_REGION, null, null, SipRouteModifier.NO_ROUTE, null);
    private static final SipApplicationRouterInfo OUT =
            new SipApplicationRouterInfo(null, null, null, null, SipRouteModifier.NO_ROUTE, null);

    @Override
    public SipApplicationRouter getSipApplicationRouter() {
        return this;
    }

    @Override
    public SipApplicationRouterInfo getNextApplication(
            SipServletRequest request,
            @Nullable SipApplicationRoutingRegion region,
            SipApplicationRoutingDirective directive,
            @Nullable SipTargetedRequestInfo target,
            @Nullable Serializable state) {
        return ((SipServletRequestImpl) request).getTransaction() == null ? OUT : IN;
    }

    @Override
    public void init() {}

    @Override
    public void init(Properties properties) {}

    @Override
    public void destroy() {}

    @Override
    public void applicationDeployed(List<String> names) {}

    @Override
    public void applicationUndeployed(List<String> names) {}
}
