package dev.cairn.store.spi;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.tartarus.snowball.ext.englishStemmer;

/** Splits text into stems. The stems are stored, so a change here needs every table with text to be rebuilt. */
public final class Words {
    private static final int SHORTEST_STEMMED = 3;
    private static final int LONGEST_STEMMED = 40;

    /** Metadata repeats few words, and stemming them anew would take an eighth of the time of a bulk write. */
    private static final AtomicReferenceArray<@Nullable Stemmed> RECENT = new AtomicReferenceArray<>(4096);

    private final englishStemmer stemmer = new englishStemmer();

    private record Stemmed(String word, String stem) {}

    /** A word is a run of letters, digits and marks, or one ideograph, as those are written without spaces. */
    public List<String> stems(String text) {
        String folded = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        List<String> stems = new ArrayList<>();
        int start = 0;
        for (int at = 0; at < folded.length(); ) {
            int point = folded.codePointAt(at);
            int next = at + Character.charCount(point);
            if (Character.isIdeographic(point)) {
                add(stems, folded.substring(start, at));
                add(stems, folded.substring(at, next));
                start = next;
            } else if (!isInWord(point)) {
                add(stems, folded.substring(start, at));
                start = next;
            }
            at = next;
        }
        add(stems, folded.substring(start));
        return stems;
    }

    /** The text that {@link Projection#words()} contains wherever the stems stand side by side. */
    public static String sideBySide(List<String> stems) {
        return " " + String.join(" ", stems) + " ";
    }

    private static boolean isInWord(int point) {
        return Character.isLetterOrDigit(point)
                || Character.getType(point) == Character.NON_SPACING_MARK
                || Character.getType(point) == Character.COMBINING_SPACING_MARK;
    }

    private String stem(String word) {
        int slot = Math.floorMod(word.hashCode(), RECENT.length());
        Stemmed recent = RECENT.get(slot);
        if (recent == null || !recent.word().equals(word)) {
            stemmer.setCurrent(word);
            stemmer.stem();
            recent = new Stemmed(word, stemmer.getCurrent());
            RECENT.set(slot, recent);
        }
        return recent.stem();
    }

    private void add(List<String> stems, String word) {
        if (word.length() >= SHORTEST_STEMMED
                && word.length() <= LONGEST_STEMMED
                && Character.isLetter(word.charAt(word.length() - 1))) {
            stems.add(stem(word));
        } else if (!word.isEmpty()) {
            stems.add(word);
        }
    }
}
