package dev.cairn.store.postgres;

import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.spi.Rules;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Respells the parts of a regular expression that PostgreSQL reads differently from Java, ICU and Python. */
final class Regexes {
    private static final Pattern PART = Pattern.compile("\\\\.|\\[\\^?+]?+(?:\\\\.|[^]\\\\])*+]|\\.", Pattern.DOTALL);

    private Regexes() {}

    static String translate(String regex) {
        Rules.checkRegex(regex);
        String dot = regex.matches("(?s)\\(\\?[a-z]*s.*") ? "." : "[^\\n\\r]";
        return PART.matcher(Scalars.seen(regex))
                .replaceAll(part -> Matcher.quoteReplacement(
                        switch (part.group()) {
                            case "\\b" -> "\\y";
                            case "\\B" -> "\\Y";
                            case "\\z" -> "\\Z";
                            case "." -> dot;
                            default -> part.group();
                        }));
    }
}
