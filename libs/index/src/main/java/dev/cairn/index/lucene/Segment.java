package dev.cairn.index.lucene;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.index.lucene.Values.Mark;
import dev.cairn.json.Json;
import dev.cairn.store.evaluation.Deadline;
import java.io.IOException;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** One of Lucene's segments, as one search reads it. Documents are numbered within it. */
final class Segment {
    private final LeafReaderContext context;
    private final Deadline deadline;
    private @Nullable TermsEnum terms;
    private @Nullable PostingsEnum postings;
    private @Nullable StoredFields scattered;
    private @Nullable StoredFields sequential;
    private int lastRead = Integer.MIN_VALUE / 2;

    /** Takes a document's number. */
    interface Visitor {
        void visit(int document) throws IOException;
    }

    Segment(LeafReaderContext context, Deadline deadline) {
        this.context = context;
        this.deadline = deadline;
    }

    static void forEach(FixedBitSet documents, Visitor visitor) throws IOException {
        for (int document = next(documents, 0);
                document != DocIdSetIterator.NO_MORE_DOCS;
                document = next(documents, document + 1)) {
            visitor.visit(document);
        }
    }

    static int next(FixedBitSet documents, int from) {
        return from < documents.length() ? documents.nextSetBit(from) : DocIdSetIterator.NO_MORE_DOCS;
    }

    LeafReaderContext context() {
        return context;
    }

    LeafReader reader() {
        return context.reader();
    }

    Deadline deadline() {
        return deadline;
    }

    FixedBitSet none() {
        return new FixedBitSet(reader().maxDoc());
    }

    FixedBitSet live() {
        Bits live = reader().getLiveDocs();
        return live == null ? all() : FixedBitSet.copyOf(live);
    }

    FixedBitSet all() {
        FixedBitSet all = none();
        all.set(0, all.length());
        return all;
    }

    /** The documents with the mark at the place, deleted ones too. */
    FixedBitSet having(Place place, Mark mark) throws IOException {
        FixedBitSet documents = none();
        addHaving(place, mark.bytes(), documents);
        return documents;
    }

    /** Adds the documents that have the value at the place, deleted ones too. */
    void addHaving(Place place, BytesRef value, FixedBitSet into) throws IOException {
        if (terms().seekExact(place.term(value))) {
            addPostings(into);
        }
    }

    void addHaving(Place place, Range range, FixedBitSet into) throws IOException {
        BytesRef end = place.term(range.to());
        BytesRef term = terms().seekCeil(place.term(range.from())) == TermsEnum.SeekStatus.END ? null : terms().term();
        for (; term != null && term.compareTo(end) < 0; term = terms().next()) {
            addPostings(into);
        }
    }

    /** Adds the documents that may have values at the place that are not in the index. */
    void addUnindexed(Place place, FixedBitSet into) throws IOException {
        addHaving(place, Mark.UNINDEXED.bytes(), into);
        addHaving(place.top(), Mark.CUT_SHORT.bytes(), into);
    }

    /** The searchable fields of a document. */
    JsonNode source(int document) throws IOException {
        deadline.check();
        BytesRef json = storedFields(document).document(document).getBinaryValue(Analysis.SOURCE);
        return Json.read(BytesRef.deepCopyOf(json).bytes, JsonNode.class);
    }

    static long number(LeafReader reader, String field, int document) throws IOException {
        NumericDocValues numbers = DocValues.getNumeric(reader, field);
        return numbers.advanceExact(document) ? numbers.longValue() : 0;
    }

    /** The reader that merges use unpacks a whole block and keeps it, which pays only for near neighbours. */
    private StoredFields storedFields(int document) throws IOException {
        boolean near = document > lastRead && document - lastRead < 16;
        lastRead = document;
        if (near) {
            sequential = sequential != null
                    ? sequential
                    : ((CodecReader) reader()).getFieldsReader().getMergeInstance();
            return sequential;
        }
        scattered = scattered != null ? scattered : reader().storedFields();
        return scattered;
    }

    private void addPostings(FixedBitSet into) throws IOException {
        postings = terms().postings(postings, PostingsEnum.NONE);
        into.or(postings);
    }

    private TermsEnum terms() throws IOException {
        if (terms == null) {
            terms = Terms.getTerms(reader(), Analysis.TERMS).iterator();
        }
        return terms;
    }
}
