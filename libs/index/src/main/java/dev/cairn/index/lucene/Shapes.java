package dev.cairn.index.lucene;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.databind.node.JsonNodeType;
import dev.cairn.index.FieldList;
import dev.cairn.index.FieldList.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/**
 * The paths and types of each document, kept as one value: most documents share theirs with many others, so listing
 * the fields of a million takes a count of few values.
 */
final class Shapes {
    private static final String COLUMN = "shapes";
    private static final List<JsonNodeType> TYPES = List.of(
            JsonNodeType.ARRAY,
            JsonNodeType.BOOLEAN,
            JsonNodeType.NULL,
            JsonNodeType.NUMBER,
            JsonNodeType.OBJECT,
            JsonNodeType.STRING);

    /** A longer shape is kept in pieces, as a Lucene term has at most 32 KB. */
    private static final int PIECE_CHARACTERS = 8000;

    /** Each line is a character for the types and then a path, which has no line end. This one has no path. */
    private static final String CUT_SHORT = "!\n";

    private static final char NO_TYPES = '0';

    /** So many times the paths that are wanted are counted; past that, the rarest so far are dropped. */
    private static final int SPARE = 10;

    private final Map<String, Count> counts = new HashMap<>();
    private final int limit;
    private boolean complete = true;

    private static final class Count {
        int types;
        long documents;
    }

    Shapes(int limit) {
        this.limit = limit;
    }

    static int bitOf(JsonNodeType type) {
        return 1 << TYPES.indexOf(type);
    }

    static List<SortedSetDocValuesField> fieldsOf(List<KnownPath> paths, boolean cutShort) {
        List<SortedSetDocValuesField> pieces = new ArrayList<>();
        StringBuilder piece = new StringBuilder(1024).append(cutShort ? CUT_SHORT : "");
        for (KnownPath path : paths) {
            if (piece.length() > PIECE_CHARACTERS) {
                pieces.add(new SortedSetDocValuesField(COLUMN, new BytesRef(piece)));
                piece.setLength(0);
            }
            if (path.spelling != null) {
                piece.append((char) (NO_TYPES + path.types))
                        .append(path.spelling)
                        .append('\n');
            }
        }
        pieces.add(new SortedSetDocValuesField(
                COLUMN, new BytesRef(piece.toString().getBytes(UTF_8))));
        return pieces;
    }

    void add(Segment segment, FixedBitSet documents) throws IOException {
        Column shapes = Column.whole(segment, COLUMN);
        int[] uses = shapes.count(documents);
        for (int ordinal = 0; ordinal < uses.length; ordinal++) {
            if (uses[ordinal] > 0) {
                segment.deadline().check();
                int times = uses[ordinal];
                shapes.term(ordinal).utf8ToString().lines().forEach(line -> add(line, times));
            }
        }
    }

    FieldList list(int examined) {
        keepCommonest(limit);
        return new FieldList(
                new TreeMap<>(counts)
                        .entrySet().stream()
                                .map(path -> new Field(
                                        path.getKey(), namesOf(path.getValue().types), path.getValue().documents))
                                .toList(),
                examined,
                complete);
    }

    private void add(String line, int documents) {
        if (line.length() == 1) {
            complete = false;
            return;
        }
        Count count = counts.computeIfAbsent(line.substring(1), unused -> new Count());
        count.types |= line.charAt(0) - NO_TYPES;
        count.documents += documents;
        if (counts.size() > SPARE * limit) {
            keepCommonest(SPARE * limit / 2);
        }
    }

    private void keepCommonest(int most) {
        complete &= counts.size() <= most;
        counts.entrySet().stream()
                .sorted(Comparator.<Map.Entry<String, Count>>comparingLong(path -> -path.getValue().documents)
                        .thenComparing(Map.Entry::getKey))
                .skip(most)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(counts::remove);
    }

    private static Set<String> namesOf(int types) {
        return TYPES.stream()
                .filter(type -> (types & bitOf(type)) != 0)
                .map(type -> type.name().toLowerCase(Locale.ROOT))
                .collect(toCollection(TreeSet::new));
    }
}
