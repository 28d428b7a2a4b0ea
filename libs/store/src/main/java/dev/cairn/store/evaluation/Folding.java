package dev.cairn.store.evaluation;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Text without its case, accents and Unicode normal form. The search index stores this form. */
public final class Folding {
    /** Only the accents of Latin, Greek and Cyrillic letters: in other scripts a mark is often a vowel. */
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f]");

    /** Letters that Unicode does not take apart. */
    private static final Map<Character, String> PLAIN =
            Map.of('ß', "ss", 'æ', "ae", 'œ', "oe", 'ø', "o", 'ł', "l", 'đ', "d", 'ħ', "h", 'ı', "i", 'ς', "σ");

    private Folding() {}

    public static String fold(String text) {
        if (isAscii(text)) {
            return text.toLowerCase(Locale.ROOT);
        }
        String bare = ACCENTS.matcher(
                        Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("");
        StringBuilder plain = new StringBuilder(bare.length());
        for (int i = 0; i < bare.length(); i++) {
            String replacement = PLAIN.get(bare.charAt(i));
            if (replacement == null) {
                plain.append(bare.charAt(i));
            } else {
                plain.append(replacement);
            }
        }
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }
}
