package org.mcxloc.restcomm;

import java.io.IOException;
import java.io.InputStream;
import org.apache.catalina.startup.ContextConfig;
import org.apache.tomcat.util.descriptor.DigesterFactory;
import org.apache.tomcat.util.digester.Digester;
import org.mobicents.servlet.sip.catalina.SipRuleSet;
import org.mobicents.servlet.sip.catalina.SipServletImpl;
import org.xml.sax.SAXException;

/** Sets up an application from its {@code sip.xml}. Restcomm's own loads every class of every bundle to find annotations. */
public final class DescriptorOnlyConfig extends ContextConfig {
    @Override
    protected synchronized void configureStart() {
        super.configureStart();
        context.setWrapperClass(SipServletImpl.class.getName());
        Digester digester = DigesterFactory.newDigester(false, true, new SipRuleSet(), true);
        digester.setClassLoader(getClass().getClassLoader());
        digester.push(context);
        try (InputStream descriptor = context.getServletContext().getResourceAsStream("/WEB-INF/sip.xml")) {
            digester.parse(descriptor);
        } catch (IOException | SAXException e) {
            throw new IllegalStateException("cannot read WEB-INF/sip.xml", e);
        }
    }
}
