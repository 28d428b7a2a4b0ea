package dev.cairn.index.lucene;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.index.Hit;
import dev.cairn.index.IndexDefinition;
import dev.cairn.store.evaluation.Cursors;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Cuts the matches of a search into pages. A cursor holds values and the words' rarities, never a document's number. */
record Pages(IndexDefinition definition, Filter filter, Conditions conditions, List<Found> segments) {
    /** Candidates are confirmed in order, in growing rounds. Past this many, reading them all as they lie is quicker. */
    private static final int MOST_CONFIRMED_IN_ORDER = 20_000;

    Page<Hit> page(List<Sort> sorts, int limit, @Nullable String cursor) throws IOException {
        Cursors cursors = new Cursors(definition.name(), sorts);
        List<Filter.Text> texts = sorts.contains(new Sort.ByRelevance()) ? Filters.wantedTexts(filter) : List.of();
        List<JsonNode> position = cursor == null ? List.of() : cursors.read(cursor, sorts.size() + 1 + texts.size());
        List<JsonNode> rarities =
                cursor == null ? rarities(texts) : position.subList(sorts.size() + 1, position.size());
        List<Weight> weights = new ArrayList<>();
        for (int i = 0; i < texts.size(); i++) {
            float rarity = rarities.get(i).floatValue();
            if (!(rarity > 0 && rarity < 100)) {
                throw Cursors.foreign();
            }
            weights.addAll(conditions.texts().weights(texts.get(i), rarity));
        }
        List<Order.Entry> first =
                confirmed(new Order(definition, sorts, weights), limit + 1, valuesAt(position, sorts.size()));
        List<Hit> hits = new ArrayList<>();
        long bytes = 0;
        while (hits.size() < Math.min(limit, first.size()) && bytes < Page.MAX_BYTES) {
            Order.Entry entry = first.get(hits.size());
            hits.add(new Hit(
                    entry.key(),
                    Segment.number(entry.found().segment().reader(), Analysis.REVISION, entry.document())));
            bytes += Segment.number(entry.found().segment().reader(), Analysis.BYTES, entry.document());
        }
        return new Page<>(
                hits,
                hits.size() < first.size() ? cursors.write(positionOf(first.get(hits.size() - 1), rarities)) : null);
    }

    private List<Order.Entry> confirmed(Order order, int wanted, List<BytesRef> after) throws IOException {
        for (int tried = wanted; ; tried *= 8) {
            if (tried > MOST_CONFIRMED_IN_ORDER) {
                for (Found found : segments) {
                    found.matches();
                }
                return order.first(segments, wanted, after);
            }
            List<Order.Entry> candidates = order.first(segments, tried, after);
            List<Order.Entry> matches = new ArrayList<>();
            for (Order.Entry entry : candidates) {
                if (matches.size() < wanted && entry.found().confirm(entry.document(), entry.key())) {
                    matches.add(entry);
                }
            }
            if (matches.size() == wanted || candidates.size() < tried) {
                return matches;
            }
        }
    }

    /** BM25's inverse document frequency, among the documents that pass the conditions other than text. */
    private List<JsonNode> rarities(List<Filter.Text> texts) throws IOException {
        if (texts.size() < 2) {
            return Collections.nCopies(texts.size(), IntNode.valueOf(1));
        }
        Condition others = conditions.of(new Filter.And(Filters.conjuncts(filter).stream()
                .filter(part -> Filters.wantedTexts(part).isEmpty())
                .toList()));
        long all = 0;
        long[] having = new long[texts.size()];
        for (Found found : segments) {
            FixedBitSet scope =
                    others.select(found.segment(), found.segment().live()).possible();
            all += scope.cardinality();
            for (int i = 0; i < texts.size(); i++) {
                having[i] += conditions
                        .of(texts.get(i))
                        .select(found.segment(), scope)
                        .sure()
                        .cardinality();
            }
        }
        double documents = all;
        return LongStream.of(having)
                .<JsonNode>mapToObj(n -> DoubleNode.valueOf((float) Math.log1p((documents - n + 0.5) / (n + 0.5))))
                .toList();
    }

    private static List<JsonNode> positionOf(Order.Entry last, List<JsonNode> rarities) {
        List<JsonNode> position = new ArrayList<>();
        for (BytesRef value : last.values().subList(0, last.values().size() - 1)) {
            position.add(TextNode.valueOf(Base64.getEncoder().encodeToString(BytesRef.deepCopyOf(value).bytes)));
        }
        position.add(TextNode.valueOf(last.key()));
        position.addAll(rarities);
        return position;
    }

    private static List<BytesRef> valuesAt(List<JsonNode> position, int sorts) {
        try {
            return position.isEmpty()
                    ? List.of()
                    : IntStream.rangeClosed(0, sorts)
                            .mapToObj(i -> i < sorts
                                    ? new BytesRef(Base64.getDecoder()
                                            .decode(position.get(i).asText()))
                                    : Values.string(position.get(i).asText()))
                            .toList();
        } catch (IllegalArgumentException e) {
            throw Cursors.foreign();
        }
    }
}
