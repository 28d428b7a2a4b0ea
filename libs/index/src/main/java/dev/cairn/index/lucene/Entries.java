package dev.cairn.index.lucene;

import dev.cairn.index.Hit;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/** Every document of a reader, in key order. */
final class Entries {
    private Entries() {}

    static Iterator<Hit> of(IndexReader reader) throws IOException {
        Terms terms = MultiTerms.getTerms(reader, Analysis.TERMS);
        if (terms == null) {
            return Collections.emptyIterator();
        }
        // Keys are the first terms.
        TermsEnum keys = terms.iterator();
        return Stream.generate(() -> Io.get(() -> next(reader, keys)))
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .iterator();
    }

    private static Optional<Hit> next(IndexReader reader, TermsEnum keys) throws IOException {
        for (BytesRef term = keys.next();
                term != null && term.bytes[term.offset] == Place.KEY.field();
                term = keys.next()) {
            PostingsEnum having = keys.postings(null, PostingsEnum.NONE);
            while (having.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(having.docID(), reader.leaves()));
                int document = having.docID() - leaf.docBase;
                Bits live = leaf.reader().getLiveDocs();
                if (live == null || live.get(document)) {
                    return Optional.of(new Hit(
                            Values.decode(Place.valueOf(term)).textValue(),
                            Segment.number(leaf.reader(), Analysis.REVISION, document)));
                }
            }
        }
        return Optional.empty();
    }
}
