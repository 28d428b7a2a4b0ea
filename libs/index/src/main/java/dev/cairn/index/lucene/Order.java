package dev.cairn.index.lucene;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.index.IndexDefinition;
import dev.cairn.index.lucene.Values.Mark;
import dev.cairn.store.evaluation.Evaluator;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/** Finds the first candidates of a search in one order, across its segments. The key is the last criterion. */
final class Order {
    private final IndexDefinition definition;
    private final List<Sort> sorts;
    private final List<Weight> relevance;
    private final Comparator<List<BytesRef>> byValues;

    /** A document and its place in the order. */
    record Entry(Found found, int document, List<BytesRef> values) {
        String key() {
            return Values.decode(values.get(values.size() - 1)).textValue();
        }
    }

    /** Some documents of a segment, whose order the same columns tell. */
    private record Part(FixedBitSet documents, List<Criterion> criteria) {
        Part then(FixedBitSet among, Criterion next) {
            FixedBitSet both = documents.clone();
            both.and(among);
            return new Part(
                    both, Stream.concat(criteria.stream(), Stream.of(next)).toList());
        }
    }

    Order(IndexDefinition definition, List<Sort> sorts, List<Weight> relevance) {
        this.definition = definition;
        this.sorts = sorts;
        this.relevance = relevance;
        this.byValues = this::compare;
    }

    List<Entry> first(List<Found> segments, int wanted, List<BytesRef> after) throws IOException {
        NavigableMap<List<BytesRef>, Entry> first = new TreeMap<>(byValues);
        Consumer<Entry> offer = entry -> {
            first.put(entry.values(), entry);
            if (first.size() > wanted) {
                first.pollLastEntry();
            }
        };
        // The newest segment first, as the usual order is newest first, and then the older ones need not be searched.
        for (int i = segments.size() - 1; i >= 0; i--) {
            Found found = segments.get(i);
            FixedBitSet unindexed = unindexed(found.segment());
            List<Part> parts = parts(found.segment());
            for (Part part : parts) {
                List<Criterion> criteria = part.criteria();
                int worst = first.size() < wanted
                        ? Criterion.LAST
                        : criteria.get(0).rankOf(first.lastKey().get(0));
                if (criteria.get(0).best() <= worst) {
                    FixedBitSet candidates = Selection.without(found.candidates(), unindexed);
                    candidates.and(part.documents());
                    int[] documents = numbers(candidates);
                    entries(found, criteria, new FirstInSegment(criteria).pick(documents, wanted, after, worst))
                            .forEach(offer);
                }
            }
            if (!unindexed.scanIsEmpty()) {
                unindexed.and(found.candidates());
                offerFromSource(found, parts.get(0).criteria(), numbers(unindexed), after, offer);
            }
        }
        return List.copyOf(first.values());
    }

    private void offerFromSource(
            Found found, List<Criterion> criteria, int[] documents, List<BytesRef> after, Consumer<Entry> offer)
            throws IOException {
        int atATime = 4096;
        for (int from = 0; from < documents.length; from += atATime) {
            for (Entry entry : entries(
                    found, criteria, Arrays.copyOfRange(documents, from, Math.min(documents.length, from + atATime)))) {
                JsonNode source = found.segment().source(entry.document());
                for (int i = 0; i < sorts.size(); i++) {
                    if (sorts.get(i) instanceof Sort.ByField field) {
                        entry.values().set(i, sorted(field, source));
                    }
                }
                if (after.isEmpty() || compare(entry.values(), after) > 0) {
                    offer.accept(entry);
                }
            }
        }
    }

    private BytesRef sorted(Sort.ByField field, JsonNode source) {
        JsonNode given = Evaluator.follow(source, field.path().steps());
        boolean uniform = definition.uniformTimes().stream().map(Value.Path::of).anyMatch(field.path()::equals);
        JsonNode value = uniform ? given : Scalars.asInstant(given);
        if (value.isTextual()) {
            return Values.string(Scalars.sortedPart(value.textValue()));
        }
        return value.isValueNode() ? Values.encode(value) : new BytesRef();
    }

    private static List<Entry> entries(Found found, List<Criterion> criteria, int[] documents) throws IOException {
        List<Entry> entries = IntStream.of(documents)
                .mapToObj(document -> new Entry(found, document, new ArrayList<>()))
                .toList();
        for (Criterion criterion : documents.length == 0 ? List.<Criterion>of() : criteria) {
            int[] ranks = criterion.ranksOf(documents);
            for (int i = 0; i < ranks.length; i++) {
                entries.get(i).values().add(criterion.valueOf(ranks[i]));
            }
        }
        return entries;
    }

    /** At least one. Dates with a time are ordered by a column of their own, so their documents are a part apart. */
    private List<Part> parts(Segment segment) throws IOException {
        FixedBitSet all = segment.all();
        List<Part> parts = List.of(new Part(all, List.of()));
        for (Sort sort : sorts) {
            if (sort instanceof Sort.ByField field) {
                Place place = Place.of(definition, field.path());
                FixedBitSet timed = segment.having(place, Mark.INSTANT);
                Criterion byValue = Criterion.OfPlace.in(segment, place, field.descending());
                Criterion byInstant = Criterion.OfPlace.in(segment, place.instants(), field.descending());
                parts = parts.stream()
                        .flatMap(part -> Stream.of(
                                part.then(Selection.without(all, timed), byValue), part.then(timed, byInstant)))
                        .filter(part -> !part.documents().scanIsEmpty())
                        .toList();
            } else {
                parts = then(parts, new Criterion.OfScore(segment, relevance));
            }
        }
        return then(parts, Criterion.OfPlace.in(segment, Place.KEY, isDescending(sorts.size())));
    }

    private static List<Part> then(List<Part> parts, Criterion next) {
        return parts.stream().map(part -> part.then(part.documents(), next)).toList();
    }

    /** The documents whose place in the order the columns cannot tell. */
    private FixedBitSet unindexed(Segment segment) throws IOException {
        FixedBitSet documents = segment.none();
        for (Sort sort : sorts) {
            if (sort instanceof Sort.ByField field) {
                Place place = Place.of(definition, field.path());
                segment.addUnindexed(place, documents);
                if (Place.picksElement(field.path())) {
                    segment.addHaving(place, Range.SCALARS, documents);
                }
            }
        }
        return documents;
    }

    private int compare(List<BytesRef> one, List<BytesRef> other) {
        for (int i = 0; i <= sorts.size(); i++) {
            int sign = one.get(i).compareTo(other.get(i));
            if (sign != 0) {
                boolean oneIsMissing = one.get(i).length == 0 || other.get(i).length == 0;
                return oneIsMissing || isDescending(i) ? -sign : sign;
            }
        }
        return 0;
    }

    private boolean isDescending(int criterion) {
        return !sorts.isEmpty()
                && (!(sorts.get(Math.min(criterion, sorts.size() - 1)) instanceof Sort.ByField field)
                        || field.descending());
    }

    private static int[] numbers(FixedBitSet documents) {
        int[] numbers = new int[documents.cardinality()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = documents.nextSetBit(i == 0 ? 0 : numbers[i - 1] + 1);
        }
        return numbers;
    }
}
