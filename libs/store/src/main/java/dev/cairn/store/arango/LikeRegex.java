package dev.cairn.store.arango;

import dev.cairn.store.evaluation.LikePattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A pattern as a regular expression. AQL's own {@code LIKE} will not do: its wildcards stop at a form feed or a Unicode
 * line separator, keep a stack entry for each character that they pass, and backtrack without bound.
 */
final class LikeRegex {
    /** In ICU a dot skips line ends or, if told not to, takes CR LF as one character. */
    private static final String ANY = "[\\s\\S]";

    private LikeRegex() {}

    /** Each piece between two {@code %} is taken where it first occurs, as no later place can be better. */
    static String of(LikePattern pattern) {
        List<String> pieces = pieces(pattern);
        StringBuilder regex = new StringBuilder("\\A").append(pieces.get(0));
        for (int i = 1; i < pieces.size(); i++) {
            boolean last = i == pieces.size() - 1;
            regex.append(last ? ANY + "*" + pieces.get(i) : "(?>" + ANY + "*?" + pieces.get(i) + ")");
        }
        return regex + "\\z";
    }

    private static List<String> pieces(LikePattern pattern) {
        List<String> pieces = new ArrayList<>();
        StringBuilder piece = new StringBuilder();
        for (String part : pattern.parts()) {
            switch (part) {
                case "%" -> {
                    pieces.add(piece.toString());
                    piece.setLength(0);
                }
                case "_" -> piece.append(ANY);
                default -> piece.append(String.format(Locale.ROOT, "\\x{%x}", part.codePointBefore(part.length())));
            }
        }
        pieces.add(piece.toString());
        return pieces;
    }
}
