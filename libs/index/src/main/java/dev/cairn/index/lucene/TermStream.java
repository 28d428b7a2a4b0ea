package dev.cairn.index.lucene;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.util.BytesRef;

/** Hands finished terms to Lucene. */
final class TermStream extends TokenStream {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private Iterator<BytesRef> rest = Collections.emptyIterator();

    TermStream of(List<BytesRef> terms) {
        rest = terms.iterator();
        return this;
    }

    @Override
    public boolean incrementToken() {
        boolean more = rest.hasNext();
        if (more) {
            clearAttributes();
            term.setBytesRef(rest.next());
        }
        return more;
    }
}
