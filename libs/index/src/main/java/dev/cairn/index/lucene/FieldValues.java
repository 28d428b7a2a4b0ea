package dev.cairn.index.lucene;

import dev.cairn.index.FieldPath;
import dev.cairn.index.IndexDefinition;
import dev.cairn.index.lucene.Values.Mark;
import dev.cairn.index.statistics.Scale;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Value;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/**
 * Where one segment's matches have their values of a field.
 *
 * @param places that of the field, and that of its elements
 * @param inColumns the matches whose values the columns of those places hold
 * @param inSource the other matches
 */
record FieldValues(Segment segment, FieldPath field, List<Place> places, FixedBitSet inColumns, FixedBitSet inSource) {
    interface NumberVisitor {
        void visit(int document, double number);
    }

    /** A column holds a value once for each document, which suits a facet and not a sum. */
    static FieldValues of(IndexDefinition definition, Found found, FieldPath field, boolean withRepeats)
            throws IOException {
        Segment segment = found.segment();
        Place place = Place.of(definition, field.legs().get(0));
        for (Value.Path leg : field.legs().subList(1, field.legs().size())) {
            place = place.elements().then(leg.steps());
        }
        List<Place> places = List.of(place, place.elements());
        FixedBitSet inSource = segment.none();
        if (field.legs().size() > 1) {
            // One element may have a value here that another has in an array here.
            segment.addHaving(place, Mark.ARRAY.bytes(), inSource);
        }
        for (Place each : places) {
            segment.addUnindexed(each, inSource);
            if (withRepeats) {
                segment.addHaving(each, Mark.REPEATED.bytes(), inSource);
            }
            if (field.legs().stream().anyMatch(Place::picksElement)) {
                segment.addHaving(each, Range.SCALARS, inSource);
            }
        }
        FixedBitSet matches = found.matches();
        inSource.and(matches);
        return new FieldValues(segment, field, places, Selection.without(matches, inSource), inSource);
    }

    /** Each distinct value of a document that is {@link #inSource}, unless it is too long for a facet. */
    Stream<BytesRef> facetValues(int document) throws IOException {
        return field.valuesIn(segment.source(document))
                .filter(value -> !value.isTextual()
                        || value.textValue()
                                        .codePoints()
                                        .limit(Facet.MAX_LENGTH + 1)
                                        .count()
                                <= Facet.MAX_LENGTH)
                .map(Values::encode)
                .distinct();
    }

    void forEachNumber(Scale scale, NumberVisitor visitor) throws IOException {
        for (Place place : places) {
            Column column = Column.of(segment, place, rangeOf(scale));
            double[] numbers = new double[column.size()];
            Segment.forEach(column.used(inColumns), ordinal -> numbers[ordinal] = read(scale, column.value(ordinal)));
            NumberBatch batch = new NumberBatch(numbers, visitor);
            column.forEach(inColumns, batch);
            batch.flush();
        }
        forEachInSource(scale, visitor);
    }

    /** At least the matches that have a value on the scale. */
    FixedBitSet mayHave(Scale scale) throws IOException {
        FixedBitSet having = inSource.clone();
        for (Place place : places) {
            Column.of(segment, place, rangeOf(scale)).forEach(inColumns, (document, ordinal) -> having.set(document));
        }
        return having;
    }

    /** Gives some of the numbers, among them the least and the greatest. */
    void forExtremes(Scale scale, DoubleConsumer visitor) throws IOException {
        for (Place place : places) {
            Column column = Column.of(segment, place, rangeOf(scale));
            FixedBitSet used = column.used(inColumns);
            if (scale == Scale.NUMBER && !used.scanIsEmpty()) {
                visitor.accept(read(scale, column.value(used.nextSetBit(0))));
                visitor.accept(read(scale, column.value(used.prevSetBit(used.length() - 1))));
            } else {
                // Times with zones do not sort as their text does.
                Segment.forEach(used, ordinal -> {
                    double time = read(scale, column.value(ordinal));
                    if (!Double.isNaN(time)) {
                        visitor.accept(time);
                    }
                });
            }
        }
        forEachInSource(scale, (document, number) -> visitor.accept(number));
    }

    /** For each match, the positions in the list of the values that it has. */
    Labels labels(List<BytesRef> values) throws IOException {
        Labels labels = new Labels(segment);
        for (Place place : places) {
            Column column = Column.of(segment, place, Range.SCALARS);
            int[] positions = new int[column.size()];
            for (int i = 0; i < values.size(); i++) {
                int located = column.locate(place, values.get(i));
                if (located % 2 == 1) {
                    positions[located / 2] = i + 1;
                }
            }
            column.forEach(inColumns, (document, ordinal) -> {
                if (positions[ordinal] > 0) {
                    labels.add(document, positions[ordinal] - 1);
                }
            });
        }
        Segment.forEach(
                inSource,
                document -> facetValues(document)
                        .mapToInt(values::indexOf)
                        .filter(position -> position >= 0)
                        .forEach(position -> labels.add(document, position)));
        return labels;
    }

    private void forEachInSource(Scale scale, NumberVisitor visitor) throws IOException {
        Segment.forEach(
                inSource,
                document -> scale.among(field.valuesIn(segment.source(document)))
                        .forEach(number -> visitor.visit(document, number)));
    }

    private static Range rangeOf(Scale scale) {
        return scale == Scale.NUMBER ? Range.NUMBERS : Range.TIMES;
    }

    private static double read(Scale scale, BytesRef value) {
        return scale == Scale.NUMBER ? Values.nearest(value) : scale.read(Values.decode(value));
    }
}
