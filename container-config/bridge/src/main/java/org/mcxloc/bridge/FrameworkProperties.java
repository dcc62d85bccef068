package org.mcxloc.bridge;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.osgi.framework.Constants;

/** What the framework offers to bundles, and how Felix's own bundles are set up. */
public final class FrameworkProperties {
    /** Felix HTTP brings a newer {@code javax.servlet}. The uses constraint keeps SIP bundles on the container's. */
    private static final String CONTAINER_PACKAGES = """
            javax.servlet;version=3.0.0,\
            javax.servlet.sip;version=1.1.0;uses:="javax.servlet",\
            org.slf4j;org.slf4j.event;org.slf4j.helpers;org.slf4j.spi;version=2.0.17,\
            org.slf4j;org.slf4j.event;org.slf4j.helpers;org.slf4j.spi;version=1.7.36""";

    private FrameworkProperties() {}

    /** The properties of a framework that serves {@code home} and keeps its files under {@code scratch}. */
    public static Map<String, String> of(Path home, Path scratch) {
        Map<String, String> properties = new HashMap<>();
        properties.put("mcxloc.home", home.toString());
        properties.put(Constants.FRAMEWORK_STORAGE, scratch.resolve("cache").toString());
        properties.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, CONTAINER_PACKAGES);
        // A replacement is resolved beside the bundle that it replaces, before that one is touched.
        properties.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
        properties.put("felix.service.urlhandlers", "false");
        properties.put("felix.bootdelegation.implicit", "false");
        // The resolver's own threads would outlive the framework, and keep an undeployed WAR in memory.
        properties.put("felix.resolver.parallelism", "1");
        properties.put("felix.log.level", "0");
        properties.put("ds.loglevel", "error");
        properties.put("felix.cm.loglevel", "1");
        properties.put("org.apache.felix.http.require.config", "true");
        properties.put("felix.fileinstall.dir", home.resolve("deploy").toString());
        properties.put(
                "felix.fileinstall.tmpdir", scratch.resolve("fileinstall").toString());
        properties.put("felix.fileinstall.filter", "[^.].*\\.(?i:jar|cfg)");
        properties.put("felix.fileinstall.subdir.mode", "skip");
        properties.put("felix.fileinstall.poll", "400");
        properties.put("felix.fileinstall.disableNio2", "true");
        properties.put("felix.fileinstall.enableConfigSave", "false");
        properties.put("felix.fileinstall.log.level", "1");
        return properties;
    }
}
