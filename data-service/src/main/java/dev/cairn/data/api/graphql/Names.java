package dev.cairn.data.api.graphql;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives out distinct GraphQL names for texts that may be anything. */
final class Names {
    private static final Pattern VALID = Pattern.compile("(?!__)[_A-Za-z]\\w*");
    private static final int MAX_TYPE_LENGTH = 80;

    private final Set<String> taken;

    Names(Set<String> taken) {
        this.taken = new HashSet<>(taken);
    }

    static boolean isEnumValue(String text) {
        return VALID.matcher(text).matches() && !text.matches("true|false|null");
    }

    /** A key that is a valid name keeps it. To be asked once for each key. */
    static Function<String, String> ofFields(Set<String> keys) {
        Set<String> kept = keys.stream()
                .filter(key -> VALID.matcher(key).matches() && !Filters.KEYWORDS.contains(key))
                .collect(toSet());
        Names names = new Names(kept);
        return key -> kept.contains(key)
                ? key
                : names.claim(
                        Filters.KEYWORDS.contains(key)
                                ? key + "_"
                                : key.replaceAll("\\W", "_").replaceFirst("^(_+|(?=\\d)|$)", "_"));
    }

    /** In upper camel case, and never with a suffix that the types derived from it get. */
    String type(String text) {
        String name = Stream.of(text.split("[^A-Za-z0-9]+"))
                .filter(word -> !word.isEmpty())
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(joining());
        return claim(name.substring(0, Math.min(name.length(), MAX_TYPE_LENGTH))
                .replaceFirst("^(?![A-Z])", "Type")
                .replaceFirst("(Filter|Input|List)$", "$1Value"));
    }

    private String claim(String wanted) {
        String name = wanted;
        for (int suffix = 2; !taken.add(name); suffix++) {
            name = wanted + suffix;
        }
        return name;
    }
}
