package dev.cairn.store.spi;

import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.QueryRefusedException.Reason;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A pattern of {@link dev.cairn.store.query.Filter.Like}, as its wildcards and its letters. Only a
 * wildcard or a backslash stays escaped, as databases disagree about the rest. */
public record LikePattern(List<String> parts) {
    private static final Pattern PART = Pattern.compile("\\\\?.", Pattern.DOTALL);

    public static LikePattern parse(String pattern) {
        List<String> parts = PART.matcher(Scalars.seen(pattern))
                .results()
                .map(MatchResult::group)
                .map(part -> part.matches("(?s)\\\\[^%_\\\\]") ? unescaped(part) : part)
                .toList();
        if (parts.contains("\\")) {
            throw new QueryRefusedException(Reason.MALFORMED, "A pattern cannot end with a single backslash");
        }
        return new LikePattern(parts);
    }

    public String text() {
        return String.join("", parts);
    }

    /** What every match starts with. */
    public String prefix() {
        return String.join(
                "",
                parts.stream()
                        .takeWhile(part -> !part.equals("%") && !part.equals("_"))
                        .map(LikePattern::unescaped)
                        .toList());
    }

    private static String unescaped(String part) {
        return part.startsWith("\\") ? part.substring(1) : part;
    }
}
