package org.mcxloc.bridge;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;

/** The named sets of bundles in {@code features.properties}. */
public final class Features {
    private final Properties table = new Properties();

    /** Reads the table. */
    public Features(InputStream definitions) throws IOException {
        table.load(definitions);
    }

    /** The names of all features. */
    public Set<String> names() {
        return new TreeSet<>(table.stringPropertyNames());
    }

    /** The jars of some features, in the order to start them. Names are separated by commas or spaces. */
    public List<String> jars(String features) throws StartFailure {
        Set<String> jars = new LinkedHashSet<>();
        for (String feature : words(features)) {
            String members = table.getProperty(feature);
            if (members == null) {
                throw new StartFailure("there is no feature '" + feature + "'; choose from " + names(), null);
            }
            for (String member : words(members)) {
                jars.addAll(member.endsWith(".jar") ? List.of(member) : jars(member));
            }
        }
        return new ArrayList<>(jars);
    }

    private static List<String> words(String text) {
        return List.of(text.strip().split("[,\\s]+"));
    }
}
