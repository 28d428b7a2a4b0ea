package dev.cairn.index.lucene;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.index.FieldList;
import dev.cairn.index.FieldPath;
import dev.cairn.index.Hit;
import dev.cairn.index.IndexDefinition;
import dev.cairn.index.Matches;
import dev.cairn.index.statistics.Bins;
import dev.cairn.index.statistics.Scale;
import dev.cairn.index.statistics.Span;
import dev.cairn.index.statistics.Tally;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.evaluation.Evaluator;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/** One search on one reader. */
final class LuceneMatches implements Matches {
    private final IndexDefinition definition;
    private final Deadline deadline;
    private final List<Found> segments;
    private final Pages pages;

    LuceneMatches(IndexDefinition definition, IndexReader reader, Filter filter, Deadline deadline) {
        Conditions conditions = new Conditions(new TextSearch(definition, reader), definition, deadline, List.of());
        Condition condition = conditions.of(filter);
        Evaluator exact = new Evaluator(filter, definition.textFields(), deadline);
        this.definition = definition;
        this.deadline = deadline;
        this.segments = reader.leaves().stream()
                .map(leaf -> new Found(new Segment(leaf, deadline), condition, exact))
                .toList();
        this.pages = new Pages(definition, filter, conditions, segments);
    }

    @Override
    public Page<Hit> page(List<Sort> order, int limit, @Nullable String cursor) {
        return Io.get(() -> pages.page(order, limit, cursor));
    }

    @Override
    public long count() {
        return segments.stream()
                .mapToLong(found -> Io.get(found::matches).cardinality())
                .sum();
    }

    @Override
    public List<Facet> facet(FieldPath field, String prefix, int limit) {
        FacetCount count =
                new FacetCount(prefix.isEmpty() ? Range.SCALARS : Range.strings(Scalars.seen(prefix)), deadline);
        inEachSegment(found -> count.add(FieldValues.of(definition, found, field, false)));
        return Io.get(() -> count.commonest(limit));
    }

    @Override
    public FieldList fields(int limit) {
        Shapes shapes = new Shapes(limit);
        inEachSegment(found -> shapes.add(found.segment(), found.matches()));
        return shapes.list(Math.toIntExact(count()));
    }

    @Override
    public Optional<Span> span(FieldPath field, Scale scale) {
        DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
        inEachSegment(found -> FieldValues.of(definition, found, field, false).forExtremes(scale, extremes));
        return extremes.getCount() == 0
                ? Optional.empty()
                : Optional.of(new Span(extremes.getMin(), extremes.getMax()));
    }

    @Override
    public void tally(FieldPath field, Scale scale, Tally all, @Nullable FieldPath by, Map<JsonNode, Tally> groups) {
        if (by != null && field.sharesArrayWith(by)) {
            tallyByElement(field, scale, all, by, groups);
            return;
        }
        List<BytesRef> groupValues =
                groups.keySet().stream().map(Values::encode).toList();
        Tally[] tallies = groups.values().toArray(Tally[]::new);
        inEachSegment(found -> {
            Labels inGroups = by == null
                    ? new Labels(found.segment())
                    : FieldValues.of(definition, found, by, false).labels(groupValues);
            FieldValues.of(definition, found, field, true).forEachNumber(scale, (document, number) -> {
                all.add(number);
                for (int link = inGroups.first(document); link != 0; link = inGroups.next(link)) {
                    tallies[inGroups.label(link)].add(number);
                }
            });
        });
    }

    @Override
    public long[][] grid(FieldPath x, Bins xBins, FieldPath y, Bins yBins) {
        if (x.sharesArrayWith(y)) {
            return gridByElement(x, xBins, y, yBins);
        }
        long[][] counts = new long[xBins.size()][yBins.size()];
        inEachSegment(found -> {
            Labels columns = new Labels(found.segment());
            FieldValues.of(definition, found, x, true)
                    .forEachNumber(xBins.scale(), (document, number) -> columns.add(document, xBins.of(number)));
            FieldValues.of(definition, found, y, true).forEachNumber(yBins.scale(), (document, number) -> {
                int row = yBins.of(number);
                int pairs = 0;
                for (int link = columns.first(document); link != 0; link = columns.next(link)) {
                    counts[columns.label(link)][row]++;
                    pairs++;
                }
                if (pairs > 1) {
                    deadline.check();
                }
            });
        });
        return counts;
    }

    private void tallyByElement(FieldPath field, Scale scale, Tally all, FieldPath by, Map<JsonNode, Tally> groups) {
        Map<BytesRef, Tally> byLabel = new HashMap<>();
        groups.forEach((label, tally) -> byLabel.put(Values.encode(label), tally));
        sideBySide(field, scale, by, (values, labels) -> {
            List<Tally> own = labels.map(Values::encode)
                    .distinct()
                    .map(byLabel::get)
                    .filter(Objects::nonNull)
                    .toList();
            scale.among(values).forEach(number -> {
                all.add(number);
                own.forEach(tally -> tally.add(number));
            });
        });
    }

    private long[][] gridByElement(FieldPath x, Bins xBins, FieldPath y, Bins yBins) {
        long[][] counts = new long[xBins.size()][yBins.size()];
        sideBySide(x, xBins.scale(), y, (xs, ys) -> {
            int[] rows = yBins.scale().among(ys).mapToInt(yBins::of).toArray();
            xBins.scale().among(xs).mapToInt(xBins::of).forEach(column -> {
                IntStream.of(rows).forEach(row -> counts[column][row]++);
                if (rows.length > 1) {
                    deadline.check();
                }
            });
        });
        return counts;
    }

    /** Columns do not tell which element a value is from, so this reads each match that has the field on the scale. */
    private void sideBySide(
            FieldPath field, Scale scale, FieldPath other, BiConsumer<Stream<JsonNode>, Stream<JsonNode>> visitor) {
        inEachSegment(found -> {
            FieldValues values = FieldValues.of(definition, found, field, false);
            Segment.forEach(
                    values.mayHave(scale),
                    document -> field.sideBySide(other, found.segment().source(document), visitor));
        });
    }

    private void inEachSegment(IOConsumer<Found> work) {
        segments.forEach(found -> Io.run(() -> {
            if (!found.matches().scanIsEmpty()) {
                work.accept(found);
            }
        }));
    }
}
