package dev.cairn.json.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** RFC 3986 resolution. Unlike {@link java.net.URI} it takes any text, and works from a URN or a relative base. */
public final class Uris {
    private static final Pattern PARTS =
            Pattern.compile("([A-Za-z][A-Za-z0-9+.-]*:)?(//[^/?]*)?([^?]*)(\\?.*)?", Pattern.DOTALL);

    private record Parts(String scheme, String authority, String path, String query) {
        static Parts of(String uri) {
            Matcher parts = PARTS.matcher(uri);
            if (!parts.matches()) {
                throw new AssertionError("Every part is optional");
            }
            return new Parts(group(parts, 1), group(parts, 2), group(parts, 3), group(parts, 4));
        }

        private static String group(Matcher parts, int number) {
            return requireNonNullElse(parts.group(number), "");
        }
    }

    private Uris() {}

    /** The document that the reference names, without any fragment. */
    public static String resolve(String base, String reference) {
        Parts to = Parts.of(withoutFragment(reference));
        Parts from = Parts.of(base);
        if (!to.scheme().isEmpty() || !to.authority().isEmpty()) {
            String scheme = to.scheme().isEmpty() ? from.scheme() : to.scheme();
            return scheme + to.authority() + withoutDots(to.path()) + to.query();
        }
        if (to.path().isEmpty()) {
            return to.query().isEmpty() ? base : from.scheme() + from.authority() + from.path() + to.query();
        }
        String folder = from.path().isEmpty() && !from.authority().isEmpty()
                ? "/"
                : from.path().substring(0, from.path().lastIndexOf('/') + 1);
        String path = to.path().startsWith("/") ? to.path() : folder + to.path();
        return from.scheme() + from.authority() + withoutDots(path) + to.query();
    }

    public static String withoutFragment(String reference) {
        int hash = reference.indexOf('#');
        return hash < 0 ? reference : reference.substring(0, hash);
    }

    /** With its percent escapes decoded. */
    public static String fragment(String reference) {
        int hash = reference.indexOf('#');
        return hash < 0 ? "" : decode(reference.substring(hash + 1));
    }

    /** A percent sign that starts no escape stands for itself. */
    public static String decode(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    /** A relative path keeps the steps by which it climbs out of its folder. */
    private static String withoutDots(String path) {
        boolean absolute = path.startsWith("/");
        Deque<String> kept = new ArrayDeque<>();
        for (String segment : path.substring(absolute ? 1 : 0).split("/", -1)) {
            if (segment.equals("..")
                    && (absolute || !(kept.isEmpty() || kept.getLast().equals("..")))) {
                kept.pollLast();
            } else if (!segment.equals(".")) {
                kept.addLast(segment);
            }
        }
        return (absolute ? "/" : "") + String.join("/", kept);
    }
}
