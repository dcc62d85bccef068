package org.mcxloc.restcomm;

import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.util.Properties;
import org.apache.catalina.LifecycleException;
import org.mcxloc.restcomm.transport.Transports;
import org.mobicents.servlet.sip.catalina.SipStandardService;

/** Restcomm's Tomcat service with the settings that mcxloc needs. It suits a container that runs nothing else. */
public final class TunedSipService extends SipStandardService {
    private final Transports transports = new Transports();

    public TunedSipService() {
        setSipApplicationDispatcherClassName(InlineDispatcher.class.getName());
        setMobicentsSipServletMessageFactoryClassName(EveryMethodMessageFactory.class.getName());
        setSipStackProperties(stackProperties());
        setGatherStatistics(false);
        setDnsServerLocatorClass("");
        setUsePrettyEncoding(false);
        setConcurrencyControlMode("None");
        setCongestionControlCheckingInterval(-1);
    }

    /** The sockets of this service. */
    public Transports transports() {
        return transports;
    }

    @Override
    protected void initSipStack() throws LifecycleException {
        System.setProperty(
                "javax.servlet.sip.ar.spi.SipApplicationRouterProvider", SoleApplicationRouter.class.getName());
        super.initSipStack();
        ((SIPTransactionStack) getSipStack()).setMessageProcessorFactory(transports);
    }

    private static Properties stackProperties() {
        Properties properties = new Properties();
        properties.setProperty("javax.sip.STACK_NAME", "mcxloc");
        properties.setProperty(AUTOMATIC_DIALOG_SUPPORT_STACK_PROP, "off");
        properties.setProperty(LOOSE_DIALOG_VALIDATION, "true");
        properties.setProperty(TCP_POST_PARSING_THREAD_POOL_SIZE, "0");
        String nist = "gov.nist.javax.sip.";
        properties.setProperty(nist + "STACK_LOGGER", SilentLogger.class.getName());
        properties.setProperty(nist + "SERVER_LOGGER", SilentLogger.class.getName());
        properties.setProperty(nist + "REENTRANT_LISTENER", "true");
        properties.setProperty(nist + "AUTOMATIC_DIALOG_ERROR_HANDLING", "false");
        properties.setProperty(nist + "DELIVER_UNSOLICITED_NOTIFY", "true");
        properties.setProperty(nist + "LINGER_TIMER", "0");
        return properties;
    }
}
