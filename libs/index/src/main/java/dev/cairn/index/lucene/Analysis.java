package dev.cairn.index.lucene;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.index.IndexDefinition;
import dev.cairn.index.lucene.Values.Mark;
import dev.cairn.json.Json;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.evaluation.TimeText;
import dev.cairn.store.evaluation.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** Turns documents into Lucene's fields, one at a time and without building their trees. */
final class Analysis {
    static final String TERMS = "terms";
    static final String SOURCE = "source";
    static final String REVISION = "revision";
    static final String BYTES = "bytes";

    /** Past these, a search that needs the rest reads the document's stored copy. */
    private static final int MAX_VALUES_OF_A_PLACE = 1024;

    private static final int MAX_TERMS_OF_A_FIELD = 20_000;

    /** Roughly in characters. The known paths are forgotten when they pass it. */
    private static final int MAX_KNOWN = 4 << 20;

    private static final int KNOWN_PER_PATH = 200;
    private static final FieldType TERMS_TYPE = indexed(IndexOptions.DOCS);
    private static final FieldType WORDS_TYPE = indexed(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);

    private final IndexDefinition definition;
    private final TermStream termStream = new TermStream();
    private final Map<String, WordStream> wordStreams = new HashMap<>();
    private final Map<String, KnownPath> tops = new HashMap<>();
    private long known;

    Analysis(IndexDefinition definition) {
        this.definition = definition;
        definition.texts().forEach(text -> wordStreams.put(text.field(), new WordStream()));
    }

    static String wordsOf(String field) {
        return "words of " + field;
    }

    static Term keyTerm(String key) {
        return new Term(TERMS, Place.KEY.term(Values.string(key)));
    }

    /** They must be written before the next call. */
    List<Field> fieldsOf(dev.cairn.store.Document document) throws IOException {
        if (known > MAX_KNOWN) {
            tops.clear();
            known = 0;
        }
        return new Reading().read(document);
    }

    private static FieldType indexed(IndexOptions options) {
        FieldType type = new FieldType();
        type.setIndexOptions(options);
        type.setOmitNorms(options == IndexOptions.DOCS);
        type.freeze();
        return type;
    }

    private final class Reading {
        private final List<Field> fields = new ArrayList<>();
        private final List<BytesRef> terms = new ArrayList<>();
        private final Set<BytesRef> inArrays = new HashSet<>();
        private final List<KnownPath> met = new ArrayList<>();
        private final BytesRefBuilder source = new BytesRefBuilder();
        private @Nullable List<String> strings;
        private boolean keepsInstants;
        private int room;

        List<Field> read(dev.cairn.store.Document document) throws IOException {
            byte[] body = document.body().utf8();
            try (JsonParser in = Json.mapper().createParser(body)) {
                in.disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
                in.nextToken();
                while (in.nextToken() == JsonToken.FIELD_NAME) {
                    readMember(in, body);
                }
            }
            source.append((byte) '}');
            BytesRef key = keyTerm(document.key()).bytes();
            terms.add(key);
            fields.add(new SortedSetDocValuesField(Place.KEY.column(), key));
            fields.add(new Field(TERMS, termStream.of(terms), TERMS_TYPE));
            fields.add(new NumericDocValuesField(REVISION, document.revision()));
            fields.add(new NumericDocValuesField(BYTES, body.length));
            fields.add(new StoredField(SOURCE, source.length() == 1 ? new BytesRef("{}") : source.get()));
            return fields;
        }

        private void readMember(JsonParser in, byte[] body) throws IOException {
            String name = in.currentName();
            int start = (int) in.currentTokenLocation().getByteOffset();
            KnownPath top = definition.fields().contains(name) ? top(name) : null;
            WordStream words = wordStreams.get(name);
            in.nextToken();
            if (top == null && words == null) {
                in.skipChildren();
                return;
            }
            List<String> found = new ArrayList<>();
            strings = words == null ? null : found;
            keepsInstants = !definition.uniformTimes().contains(name);
            room = MAX_TERMS_OF_A_FIELD;
            readValue(in, top);
            if (words != null) {
                fields.add(new Field(wordsOf(name), words.of(found), WORDS_TYPE));
            }
            if (top != null && room <= 0) {
                terms.add(top.place.term(Mark.CUT_SHORT.bytes()));
            }
            if (name.equals(definition.listed())) {
                fields.addAll(Shapes.fieldsOf(met.subList(1, met.size()), room <= 0));
            }
            for (KnownPath path : met) {
                if (path.instants > 0 && path.otherStrings > 0) {
                    // The terms do not tell which of an array's strings compare as text.
                    add(path, path.place.term(Mark.UNINDEXED.bytes()));
                }
                path.types = 0;
                path.values = 0;
                path.instants = 0;
                path.otherStrings = 0;
            }
            met.clear();
            in.finishToken();
            source.append((byte) (source.length() == 0 ? '{' : ','));
            source.append(body, start, (int) in.currentLocation().getByteOffset() - start);
        }

        private KnownPath top(String name) {
            return tops.computeIfAbsent(name, unused -> new KnownPath(Place.of(definition, name), false, name));
        }

        /** With no path, only its words are wanted. */
        private void readValue(JsonParser in, @Nullable KnownPath path) throws IOException {
            if (in.currentToken() == JsonToken.START_OBJECT) {
                mark(path, JsonNodeType.OBJECT, Mark.OBJECT);
                while (in.nextToken() == JsonToken.FIELD_NAME) {
                    KnownPath child = path == null || room <= 0
                            ? null
                            : path.child(in.currentName(), length -> known += length + KNOWN_PER_PATH);
                    in.nextToken();
                    readValue(in, child);
                }
            } else if (in.currentToken() == JsonToken.START_ARRAY) {
                mark(path, JsonNodeType.ARRAY, Mark.ARRAY);
                while (in.nextToken() != JsonToken.END_ARRAY) {
                    readValue(in, path == null || room <= 0 ? null : path.elements());
                }
            } else {
                JsonNode value = scalarAt(in);
                String words = strings == null ? null : Words.textOf(value);
                if (strings != null && words != null) {
                    strings.add(words);
                }
                if (path != null) {
                    scalar(path, value);
                }
            }
        }

        private void scalar(KnownPath path, JsonNode value) {
            String text = value.textValue();
            boolean tooLong = text != null
                    && text.length() > Scalars.SORTED_LENGTH
                    && !Scalars.sortedPart(text).equals(text);
            if (tooLong || path.values >= MAX_VALUES_OF_A_PLACE) {
                mark(path, value.getNodeType(), Mark.UNINDEXED);
                return;
            }
            meet(path, value.getNodeType());
            BytesRef term = path.place.term(Values.encode(value));
            if (add(path, term)) {
                path.values++;
                fields.add(new SortedSetDocValuesField(path.column, term));
            } else {
                add(path, path.place.term(Mark.REPEATED.bytes()));
            }
            if (text != null && keepsInstants) {
                instant(path, TimeText.instant(text));
            }
        }

        private void instant(KnownPath path, @Nullable String instant) {
            if (instant == null) {
                path.otherStrings++;
                return;
            }
            path.instants++;
            add(path, path.place.term(Mark.INSTANT.bytes()));
            Place place = path.place.instants();
            BytesRef term = place.term(Values.string(instant));
            if (add(path, term)) {
                fields.add(new SortedSetDocValuesField(place.column(), term));
            }
        }

        private void mark(@Nullable KnownPath path, JsonNodeType type, Mark mark) {
            if (path != null) {
                meet(path, type);
                add(path, path.place.term(mark.bytes()));
            }
        }

        private void meet(KnownPath path, JsonNodeType type) {
            if (path.types == 0) {
                met.add(path);
            }
            path.types |= Shapes.bitOf(type);
        }

        private boolean add(KnownPath path, BytesRef term) {
            boolean isNew = !path.inArray || inArrays.add(term);
            if (isNew) {
                terms.add(term);
                room--;
            }
            return isNew;
        }
    }

    private static JsonNode scalarAt(JsonParser in) throws IOException {
        return Scalars.seen(
                switch (in.currentToken()) {
                    case VALUE_STRING -> TextNode.valueOf(in.getText());
                    case VALUE_TRUE -> BooleanNode.TRUE;
                    case VALUE_FALSE -> BooleanNode.FALSE;
                    case VALUE_NULL -> NullNode.getInstance();
                    default -> {
                        double nearest = in.getDoubleValue();
                        // Only a large number's exact digits matter, and reading them is slow.
                        yield Math.abs(nearest) < 0x1p53 ? DoubleNode.valueOf(nearest) : Json.parse(in.getText());
                    }
                });
    }
}
