package dev.cairn.index.lucene;

import dev.cairn.index.IndexDefinition;
import dev.cairn.store.evaluation.Folding;
import dev.cairn.store.evaluation.Spellings;
import dev.cairn.store.query.Filter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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

    Condition condition(Filter.Text text, List<String> fields) {
        List<Weight> weights = fields.stream()
                .map(queryIn(text))
                .map(query -> Io.get(() -> weight(query, ScoreMode.COMPLETE_NO_SCORES)))
                .toList();
        return new Condition() {
            @Override
            public Selection select(Segment segment, FixedBitSet among) throws IOException {
                FixedBitSet found = segment.none();
                for (Weight weight : weights) {
                    segment.deadline().check();
                    Scorer scorer = weight.scorer(segment.context());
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
        Function<String, Query> queryIn = queryIn(text);
        for (IndexDefinition.Text field : definition.rankedTexts()) {
            // A word that merely starts alike has no count, and scores less than one that is the same.
            float boost = rarity * field.weight() * (text instanceof Filter.WordStart ? 0.2f : 1);
            weights.add(weight(new BoostQuery(queryIn.apply(field.field()), boost), ScoreMode.COMPLETE));
        }
        return weights;
    }

    private Weight weight(Query query, ScoreMode mode) throws IOException {
        return searcher.createWeight(searcher.rewrite(query), mode, 1);
    }

    /** By the name of a text field. */
    private static Function<String, Query> queryIn(Filter.Text text) {
        if (text instanceof Filter.WordStart start) {
            String letters = Folding.fold(start.letters());
            return field -> best(Stream.of(letters, WordStream.WHOLE + letters)
                    .map(prefix -> new PrefixQuery(new Term(Analysis.wordsOf(field), prefix))));
        }
        List<List<String>> spellings = Spellings.of(((Filter.Phrase) text).words());
        return field -> best(spellings.stream()
                .map(stems -> new PhraseQuery(Analysis.wordsOf(field), stems.toArray(String[]::new))));
    }

    private static Query best(Stream<Query> alternatives) {
        return new DisjunctionMaxQuery(alternatives.toList(), 0);
    }
}
