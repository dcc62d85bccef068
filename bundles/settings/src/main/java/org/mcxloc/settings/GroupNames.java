package org.mcxloc.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.text.Normalizer;
import java.util.Locale;
import org.mcxloc.model.GroupId;

/** Group IDs as an operator writes them. */
public final class GroupNames {
    private GroupNames() {}

    /**
     * A URI stands for itself. A plain name such as {@code Fire}, in any letter case, stands for {@code group:fire}.
     *
     * @throws IllegalArgumentException if it is neither
     */
    public static GroupId parse(String text) {
        if (text.contains(":") || text.contains("@")) {
            return new GroupId(text);
        }
        String name = Normalizer.normalize(text.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return new GroupId("group:" + URLEncoder.encode(name, UTF_8));
    }
}
