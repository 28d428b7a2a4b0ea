package dev.cairn.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.bench.Scans.Scan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.NumericUtils;

/**
 * The records in Lucene as its manual has it: a point or keyword field with doc values for each path, and no query
 * cache. Every search is filtered by the collections that the scientist may read.
 */
final class PlainLucene implements AutoCloseable {
    static final String TEXT = "text";

    private static final String COLLECTION = "collection";
    private static final String RUN = "storedRun";

    private final Directory directory;
    private final IndexWriter writer;
    private final Query rights;
    private DirectoryReader reader;
    private IndexSearcher searcher;

    interface Visitor {
        void visit(LeafReaderContext segment, FixedBitSet matches) throws IOException;
    }

    interface ValueVisitor {
        void visit(int document, double value) throws IOException;
    }

    PlainLucene(Path folder) throws IOException {
        directory = FSDirectory.open(folder);
        writer = new IndexWriter(directory, new IndexWriterConfig().setRAMBufferSizeMB(128));
        rights = KeywordField.newSetQuery(
                COLLECTION,
                IntStream.range(0, Facility.COLLECTIONS_OF_THE_SCIENTIST)
                        .mapToObj(number -> new BytesRef("c" + number))
                        .toList());
        reader = DirectoryReader.open(writer);
        searcher = new IndexSearcher(reader);
    }

    void add(Scan scan, JsonNode metadata) {
        Document document = new Document();
        document.add(new StoredField(RUN, scan.run()));
        document.add(new KeywordField(COLLECTION, "c" + scan.collection(), Field.Store.NO));
        document.add(new TextField(TEXT, scan.title(), Field.Store.NO));
        metadata.forEachEntry((key, value) -> addFields(key, value, document));
        unchecked(() -> writer.addDocument(document));
    }

    void refresh() {
        DirectoryReader newer = unchecked(() -> DirectoryReader.openIfChanged(reader));
        if (newer != null) {
            IOUtils.closeWhileHandlingException(reader);
            reader = newer;
            searcher = new IndexSearcher(newer);
            searcher.setQueryCache(null);
        }
    }

    /** Commits, and gives the size of the files. */
    long commit() throws IOException {
        writer.commit();
        long bytes = 0;
        for (String file : DirectoryReader.listCommits(directory).get(0).getFileNames()) {
            bytes += directory.fileLength(file);
        }
        return bytes;
    }

    int count(Query query) {
        return unchecked(() -> searcher.count(readable(query)));
    }

    /** The run numbers on the first page. */
    List<Integer> page(Query query, Sort order) {
        return unchecked(() -> {
            TopDocs top = order.equals(Sort.RELEVANCE)
                    ? searcher.search(readable(query), Catalogue.PAGE)
                    : searcher.search(readable(query), Catalogue.PAGE, order);
            StoredFields stored = searcher.storedFields();
            List<Integer> runs = new ArrayList<>();
            for (ScoreDoc hit : top.scoreDocs) {
                runs.add(stored.document(hit.doc).getField(RUN).numericValue().intValue());
            }
            return runs;
        });
    }

    /** Gives the number of matches. */
    long visit(Query query, Visitor visitor) {
        return unchecked(() -> {
            Weight weight = searcher.createWeight(searcher.rewrite(readable(query)), ScoreMode.COMPLETE_NO_SCORES, 1);
            long count = 0;
            for (LeafReaderContext segment : reader.leaves()) {
                Scorer scorer = weight.scorer(segment);
                if (scorer != null) {
                    FixedBitSet matches = new FixedBitSet(segment.reader().maxDoc());
                    matches.or(scorer.iterator());
                    count += matches.cardinality();
                    visitor.visit(segment, matches);
                }
            }
            return count;
        });
    }

    static void forEachNumber(LeafReaderContext segment, FixedBitSet matches, String path, ValueVisitor visitor)
            throws IOException {
        SortedNumericDocValues values = DocValues.getSortedNumeric(segment.reader(), path);
        DocIdSetIterator documents = new BitSetIterator(matches, 0);
        while (documents.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
            if (values.advanceExact(documents.docID())) {
                visitor.visit(documents.docID(), NumericUtils.sortableLongToDouble(values.nextValue()));
            }
        }
    }

    static void addFacet(LeafReaderContext segment, FixedBitSet matches, String path, Map<String, Long> counts)
            throws IOException {
        if (segment.reader().getSortedSetDocValues(path) == null) {
            Map<Double, long[]> numbers = new HashMap<>();
            forEachNumber(
                    segment,
                    matches,
                    path,
                    (document, value) -> numbers.computeIfAbsent(value, unused -> new long[1])[0]++);
            numbers.forEach((value, count) -> counts.merge(value.toString(), count[0], Long::sum));
            return;
        }
        SortedSetDocValues values = DocValues.getSortedSet(segment.reader(), path);
        long[] byOrdinal = new long[(int) values.getValueCount()];
        DocIdSetIterator documents = new BitSetIterator(matches, 0);
        while (documents.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
            for (int left = values.advanceExact(documents.docID()) ? values.docValueCount() : 0; left > 0; left--) {
                byOrdinal[(int) values.nextOrd()]++;
            }
        }
        for (int ordinal = 0; ordinal < byOrdinal.length; ordinal++) {
            if (byOrdinal[ordinal] > 0) {
                counts.merge(values.lookupOrd(ordinal).utf8ToString(), byOrdinal[ordinal], Long::sum);
            }
        }
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(reader, writer, directory);
    }

    private Query readable(Query query) {
        return new BooleanQuery.Builder()
                .add(query, Occur.MUST)
                .add(rights, Occur.FILTER)
                .build();
    }

    private static void addFields(String path, JsonNode value, Document document) {
        if (value.isObject()) {
            value.forEachEntry((key, member) -> addFields(path + "." + key, member, document));
        } else if (value.isArray()) {
            value.forEach(element -> addFields(path, element, document));
        } else if (value.isNumber()) {
            document.add(new DoubleField(path, value.asDouble(), Field.Store.NO));
        } else {
            document.add(new KeywordField(path, value.asText(), Field.Store.NO));
            document.add(new TextField(TEXT, value.asText(), Field.Store.NO));
        }
    }

    private static <T> T unchecked(IOSupplier<T> work) {
        try {
            return work.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
