package dev.cairn.index.lucene;

import dev.cairn.store.evaluation.Words;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.jspecify.annotations.Nullable;

/** Hands the words of one text field to Lucene: each stem, and at the same position the whole word if that differs. */
final class WordStream extends TokenStream {
    /** Starts the term of a whole word, so that none is taken for a stem. */
    static final String WHOLE = "=";

    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute distance = addAttribute(PositionIncrementAttribute.class);
    private Iterator<String> strings = Collections.emptyIterator();
    private Words words = new Words("");
    private @Nullable String whole;

    WordStream of(List<String> texts) {
        strings = texts.iterator();
        words = new Words("");
        whole = null;
        return this;
    }

    @Override
    public boolean incrementToken() {
        if (whole != null) {
            term.setEmpty().append(WHOLE).append(whole);
            distance.setPositionIncrement(0);
            whole = null;
            return true;
        }
        Words.Word word = words.next();
        // A gap keeps a phrase from running from one string into the next.
        distance.setPositionIncrement(word == null ? 2 : 1);
        while (word == null && strings.hasNext()) {
            words = new Words(strings.next());
            word = words.next();
        }
        if (word != null) {
            term.setEmpty().append(word.stem());
            whole = word.stem().startsWith(word.whole()) ? null : word.whole();
        }
        return word != null;
    }
}
