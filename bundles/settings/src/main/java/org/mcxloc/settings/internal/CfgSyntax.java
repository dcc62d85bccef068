package org.mcxloc.settings.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TextFiles;

/** The syntax of a {@code .cfg} file: {@code key = value} lines, comments, and {@code [section]} headings. */
final class CfgSyntax {
    private static final Pattern KEY = Pattern.compile("([\\w.~/-]++)\\h*+[=:]");
    private static final Pattern COMMENT = Pattern.compile("\\h#");
    private static final String OPENING_QUOTES = "\"'\u201C\u2018";
    private static final String CLOSING_QUOTES = "\"'\u201D\u2019";

    private CfgSyntax() {}

    /** A file that has no headings. */
    static Section flat(Source source, Findings findings) throws SettingsException {
        List<Section> sections = sections(source, findings);
        for (Section section : sections.subList(1, sections.size())) {
            findings.refuse(section.line(), "this file has no [sections]");
        }
        return sections.get(0);
    }

    /** What stands before any heading, and then each section. */
    static List<Section> sections(Source source, Findings findings) throws SettingsException {
        List<Section> sections = new ArrayList<>(List.of(new Section("", 0, findings)));
        List<String> lines = source.text().lines().map(TextFiles::trim).toList();
        int read = 0;
        while (read < lines.size()) {
            StringBuilder joined = new StringBuilder(lines.get(read++));
            int number = read;
            if (joined.isEmpty() || "#;!".indexOf(joined.charAt(0)) >= 0) {
                continue;
            }
            while (!joined.isEmpty() && joined.charAt(joined.length() - 1) == '\\' && read < lines.size()) {
                joined.replace(joined.length() - 1, joined.length(), lines.get(read++));
            }
            String line = joined.toString();
            Matcher key = KEY.matcher(line);
            String bare = uncommented(line);
            if (bare.startsWith("[") && bare.endsWith("]")) {
                sections.add(new Section(TextFiles.trim(bare.substring(1, bare.length() - 1)), number, findings));
            } else if (key.lookingAt()) {
                sections.get(sections.size() - 1).put(key.group(1), value(line.substring(key.end())), number);
            } else {
                findings.refuse(number, "expected key = value, or a comment that starts with #");
            }
        }
        return sections;
    }

    private static String value(String raw) {
        String text = TextFiles.trim(raw);
        int quote = text.isEmpty() ? -1 : OPENING_QUOTES.indexOf(text.charAt(0));
        int close = quote < 0 ? -1 : text.indexOf(CLOSING_QUOTES.charAt(quote), 1);
        if (close > 0 && uncommented(text.substring(close + 1)).isEmpty()) {
            return text.substring(1, close);
        }
        // These two are what java.util.Properties writes for a colon and an equals sign.
        return uncommented(raw).replace("\\:", ":").replace("\\=", "=");
    }

    private static String uncommented(String text) {
        Matcher comment = COMMENT.matcher(text);
        return TextFiles.trim(comment.find() ? text.substring(0, comment.start()) : text);
    }
}
