package dev.cairn.cli.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.cli.errors.CliException;
import java.net.URLEncoder;

/** Keeps users' text from changing the shape of a URL. */
public final class Urls {
    private Urls() {}

    public static String escape(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    static String fill(String template, String... segments) {
        String[] fixed = template.split("\\{}", -1);
        if (fixed.length != segments.length + 1) {
            throw new IllegalArgumentException(template + " does not take " + segments.length + " arguments");
        }
        StringBuilder path = new StringBuilder(fixed[0]);
        for (int i = 0; i < segments.length; i++) {
            path.append(segment(segments[i])).append(fixed[i + 1]);
        }
        return path.toString();
    }

    private static String segment(String text) {
        if (text.isEmpty() || text.equals(".") || text.equals("..")) {
            throw new CliException("'" + text + "' is not a name or an id.");
        }
        return escape(text).replace("%3A", ":");
    }
}
