package dev.cairn.index.lucene;

import dev.cairn.index.IndexDefinition;
import dev.cairn.store.evaluation.Folding;
import dev.cairn.store.evaluation.Words;
import dev.cairn.store.query.Filter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.util.FixedBitSet;

/**
 * Finds and scores words. A score is BM25 with fixed mean lengths and with rarities that the caller gives, so that it
 * depends on no document that the caller has not looked at, and stays the same from page to page.
 */
final class TextSearch {
    private final IndexDefinition definition;
    private final IndexSearcher searcher;

    TextSearch(IndexDefinition definition, IndexReader reader) {
        this.definition = definition;
        this.searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        searcher.setSimilarity(new BM25Similarity() {
            @Override
            protected float idf(long docFreq, long docCount) {
                return 1;
            }

            @Override
            protected float avgFieldLength(CollectionStatistics field) {
                return definition.texts().stream()
                        .filter(text -> Analysis.wordsOf(text.field()).equals(field.field()))
                        .findAny()
                        .orElseThrow()
                        .usualWords();
            }
        });
    }

    Condition condition(Filter.Text text) {
        List<Query> queries = definition.texts().stream()
                .flatMap(field -> queries(text, field))
                .toList();
        return new Condition() {
            @Override
            public Selection select(Segment segment, FixedBitSet among) throws IOException {
                FixedBitSet found = segment.none();
                for (Query query : queries) {
                    segment.deadline().check();
                    Scorer scorer = weight(query, ScoreMode.COMPLETE_NO_SCORES).scorer(segment.context());
                    if (scorer != null) {
                        found.or(scorer.iterator());
                    }
                }
                found.and(among);
                return Selection.exactly(found);
            }

            @Override
            public Effort effort() {
                return Effort.LOOKUP;
            }
        };
    }

    /** One for each field, whose scores add up. */
    List<Weight> weights(Filter.Text text, float rarity) throws IOException {
        List<Weight> weights = new ArrayList<>();
        for (IndexDefinition.Text field : definition.texts()) {
            // A word that merely starts alike has no count, and scores less than one that is the same.
            float boost = rarity * field.weight() * (text instanceof Filter.WordStart ? 0.2f : 1);
            for (Query query : queries(text, field).toList()) {
                weights.add(weight(new BoostQuery(query, boost), ScoreMode.COMPLETE));
            }
        }
        return weights;
    }

    private Weight weight(Query query, ScoreMode mode) throws IOException {
        return searcher.createWeight(searcher.rewrite(query), mode, 1);
    }

    private static Stream<Query> queries(Filter.Text text, IndexDefinition.Text in) {
        String field = Analysis.wordsOf(in.field());
        if (text instanceof Filter.WordStart start) {
            String letters = Folding.fold(start.letters());
            return Stream.of(new DisjunctionMaxQuery(
                    List.of(
                            new PrefixQuery(new Term(field, letters)),
                            new PrefixQuery(new Term(field, WordStream.WHOLE + letters))),
                    0));
        }
        List<String> stems = Words.stems(((Filter.Phrase) text).words());
        return stems.isEmpty() ? Stream.empty() : Stream.of(new PhraseQuery(field, stems.toArray(String[]::new)));
    }
}
