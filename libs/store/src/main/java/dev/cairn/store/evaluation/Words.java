package dev.cairn.store.evaluation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tartarus.snowball.ext.englishStemmer;

/**
 * Goes through the words of a text. A word is a run of letters, digits and marks, or one ideograph, as those are
 * written without spaces. The search index stores them, so a change here needs a new version of it.
 */
public final class Words {
    private static final int SHORTEST_STEMMED = 3;
    private static final int LONGEST_STEMMED = 40;
    private static final int LONGEST_KEPT = 255;

    /** Metadata repeats few words, and stemming them anew would take an eighth of the time of a bulk write. */
    private static final AtomicReferenceArray<@Nullable Word> RECENT = new AtomicReferenceArray<>(4096);

    private final String folded;
    private int at;

    /** Both are {@linkplain Folding folded}. */
    public record Word(String whole, String stem) {
        public boolean startsWith(String letters) {
            return whole.startsWith(letters) || stem.startsWith(letters);
        }
    }

    public Words(String text) {
        folded = Folding.fold(text);
    }

    /** What text search reads of a scalar as it is seen: a string, or the digits of a whole number. */
    public static @Nullable String textOf(JsonNode scalar) {
        return scalar.isTextual() || scalar.isIntegralNumber() ? scalar.asText() : null;
    }

    public static List<Word> of(String text) {
        Words words = new Words(text);
        return Stream.iterate(words.next(), Objects::nonNull, previous -> words.next())
                .toList();
    }

    public static List<String> stems(String text) {
        return of(text).stream().map(Word::stem).toList();
    }

    /** Null after the last. */
    public @Nullable Word next() {
        while (at < folded.length() && !isInWord(folded.codePointAt(at))) {
            at++;
        }
        int start = at;
        while (at < folded.length()) {
            int point = folded.codePointAt(at);
            boolean alone = Character.isIdeographic(point);
            if (!isInWord(point) || (alone && at > start)) {
                break;
            }
            at += Character.charCount(point);
            if (alone) {
                break;
            }
        }
        return at == start ? null : stemmed(Scalars.seen(folded.substring(start, Math.min(at, start + LONGEST_KEPT))));
    }

    private static boolean isInWord(int point) {
        return Character.isLetterOrDigit(point)
                || Character.isIdeographic(point)
                || Character.getType(point) == Character.NON_SPACING_MARK
                || Character.getType(point) == Character.COMBINING_SPACING_MARK;
    }

    private static Word stemmed(String word) {
        if (word.length() < SHORTEST_STEMMED
                || word.length() > LONGEST_STEMMED
                || !Character.isLetter(word.charAt(word.length() - 1))) {
            return new Word(word, word);
        }
        int slot = Math.floorMod(word.hashCode(), RECENT.length());
        Word recent = RECENT.get(slot);
        if (recent == null || !recent.whole().equals(word)) {
            englishStemmer stemmer = new englishStemmer();
            stemmer.setCurrent(word);
            stemmer.stem();
            recent = new Word(word, stemmer.getCurrent());
            RECENT.set(slot, recent);
        }
        return recent;
    }
}
