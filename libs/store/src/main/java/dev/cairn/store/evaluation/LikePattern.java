package dev.cairn.store.evaluation;

import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.QueryRefusedException.Reason;
import dev.cairn.store.query.Filter;
import java.util.ArrayList;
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

    /** The same wildcards around the {@linkplain Folding folded} letters. */
    public LikePattern folded() {
        StringBuilder pattern = new StringBuilder();
        StringBuilder letters = new StringBuilder();
        for (String part : parts) {
            if (part.equals("%") || part.equals("_")) {
                pattern.append(Filter.Like.literally(Folding.fold(letters.toString())))
                        .append(part);
                letters.setLength(0);
            } else {
                letters.append(unescaped(part));
            }
        }
        return parse(pattern + Filter.Like.literally(Folding.fold(letters.toString())));
    }

    /** A piece between two {@code %} keeps the first place where it fits, so that nothing is tried again. */
    String regex() {
        List<StringBuilder> pieces = new ArrayList<>(List.of(new StringBuilder()));
        for (String part : parts) {
            if (part.equals("%")) {
                pieces.add(new StringBuilder());
            } else {
                pieces.get(pieces.size() - 1).append(part.equals("_") ? "." : Pattern.quote(unescaped(part)));
            }
        }
        StringBuilder regex = new StringBuilder("(?s)\\A").append(pieces.get(0));
        for (int i = 1; i < pieces.size(); i++) {
            regex.append(i < pieces.size() - 1 ? "(?>.*?" + pieces.get(i) + ")" : ".*" + pieces.get(i));
        }
        return regex + "\\z";
    }

    private static String unescaped(String part) {
        return part.startsWith("\\") ? part.substring(1) : part;
    }
}
