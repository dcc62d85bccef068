package org.mcxloc.settings.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands each {@code etc/PID.cfg} to Configuration Admin, for the operator's own bundles. */
final class BundleConfigurations {
    private static final Logger LOG = LoggerFactory.getLogger(BundleConfigurations.class);

    /** Marks the configurations that came from a file, so that one can be deleted when its file is, even across a restart. */
    private static final String ORIGIN = "mcxloc.file";

    /** Offers a configuration to whichever bundle asks for its PID. */
    private static final String ANY_BUNDLE = "?";

    private BundleConfigurations() {}

    static void publish(ConfigurationAdmin admin, Map<String, Map<String, String>> files) {
        try {
            Configuration[] known = admin.listConfigurations("(" + ORIGIN + "=*)");
            for (Configuration configuration : known == null ? new Configuration[0] : known) {
                if (!files.containsKey(configuration.getPid())) {
                    configuration.delete();
                }
            }
            for (Map.Entry<String, Map<String, String>> file : files.entrySet()) {
                update(admin, file.getKey(), file.getValue());
            }
        } catch (IOException | InvalidSyntaxException e) {
            LOG.error("Configuration Admin did not take the settings of other bundles: {}", e.toString());
        }
    }

    private static void update(ConfigurationAdmin admin, String pid, Map<String, String> keys) throws IOException {
        int tilde = pid.indexOf('~');
        Configuration configuration = tilde > 0
                ? admin.getFactoryConfiguration(pid.substring(0, tilde), pid.substring(tilde + 1), ANY_BUNDLE)
                : admin.getConfiguration(pid, ANY_BUNDLE);
        Map<String, Object> properties = new HashMap<>(keys);
        properties.put(ORIGIN, pid + ".cfg");
        configuration.updateIfDifferent(FrameworkUtil.asDictionary(properties));
    }
}
