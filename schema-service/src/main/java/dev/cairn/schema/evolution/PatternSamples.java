package dev.cairn.schema.evolution;

import dev.cairn.schema.jsonschema.Deadline;
import dev.cairn.schema.jsonschema.EcmaPattern;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Guesses at text that a pattern matches: the first choice of each alternative, and the fewest repeats. */
final class PatternSamples {
    private static final int MAX_LENGTH = 1000;
    private static final Pattern ATOM =
            Pattern.compile("\\[\\^?(?:\\\\.|[^\\]\\\\])*+]|\\\\[pP]\\{[^}]*}|\\\\.|.", Pattern.DOTALL);
    private static final Pattern GROUP = Pattern.compile("\\((\\?(?:<?[=!]|:|P?<[^>]*>))?");
    private static final Pattern REPEAT = Pattern.compile("(?:([*?])|\\+|\\{(\\d{1,4})(?:,\\d*)?})\\??");
    private static final String ALPHABET = "aA0 _-.:/bcdefghijklmnopqrstuvwxyzBCDEFGHIJKLMNOPQRSTUVWXYZ123456789+#@%";

    private final String pattern;
    private final int optionalRepeats;
    private int next;

    private PatternSamples(String pattern, int optionalRepeats) {
        this.pattern = pattern;
        this.optionalRepeats = optionalRepeats;
    }

    static Stream<String> of(String pattern) {
        return pattern.length() > MAX_LENGTH
                ? Stream.empty()
                : Stream.of(0, 1)
                        .map(repeats -> new PatternSamples(pattern, repeats).alternatives())
                        .flatMap(text -> Stream.of(text, text + "a"))
                        .distinct();
    }

    private String alternatives() {
        String first = sequence();
        while (pattern.startsWith("|", next)) {
            next++;
            sequence();
        }
        return first;
    }

    private String sequence() {
        StringBuilder text = new StringBuilder();
        while (next < pattern.length() && "|)".indexOf(pattern.charAt(next)) < 0) {
            String once = take(GROUP)
                    .map(this::group)
                    .orElseGet(() -> character(take(ATOM).orElseThrow().group()));
            int repeats = take(REPEAT)
                    .map(repeat -> repeat.group(1) != null
                            ? optionalRepeats
                            : repeat.group(2) == null ? 1 : Integer.parseInt(repeat.group(2)))
                    .orElse(1);
            text.append(once.repeat(repeats)).setLength(Math.min(text.length(), MAX_LENGTH));
        }
        return text.toString();
    }

    private String group(Matcher opening) {
        String inside = alternatives();
        next = Math.min(next + 1, pattern.length());
        return opening.group().endsWith("=") || opening.group().endsWith("!") ? "" : inside;
    }

    private static String character(String atom) {
        if (Set.of("^", "$", "\\b", "\\B").contains(atom)) {
            return "";
        } else if (!atom.startsWith("[") && !atom.equals(".") && !atom.matches("\\\\[dDwWsSpP].*")) {
            return atom.substring(atom.length() - 1);
        }
        Deadline ample = Deadline.after(Duration.ofSeconds(1));
        try {
            return ALPHABET.chars()
                    .mapToObj(Character::toString)
                    .filter(letter -> EcmaPattern.finds(atom, letter, ample))
                    .findFirst()
                    .orElse("");
        } catch (PatternSyntaxException cutWrongly) {
            return "";
        }
    }

    private Optional<Matcher> take(Pattern expected) {
        Matcher matcher = expected.matcher(pattern).region(next, pattern.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        next = matcher.end();
        return Optional.of(matcher);
    }
}
