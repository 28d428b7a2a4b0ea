package dev.cairn.json.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads one text, a value at a time. Every fault is a {@link MalformedYamlException}. */
public final class YamlReader {
    private static final int MAX_DEPTH = 200;
    /** An alias repeats a long text as cheaply as a short one, so this many characters count as a value. */
    private static final int CHARS_PER_VALUE = 32;

    private static final Pattern NOT_FINITE = Pattern.compile("[-+]?\\.(inf|Inf|INF)|\\.(nan|NaN|NAN)");
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    /** {@code text} is a scalar's as written. */
    private record Anchored(JsonNode value, @Nullable String text, long size, int height) {}

    private final Iterator<Event> events;
    private final long maxValues;
    private final boolean nanAsNull;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long line = 1;
    private long values;
    private int deepest;

    /** {@code maxValues} bounds each value that is handed over, with its aliases expanded. */
    public YamlReader(Reader text, long maxValues, boolean nanAsNull) {
        LoadSettings settings =
                LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build();
        this.events = new Parse(settings).parseReader(text).iterator();
        this.maxValues = maxValues;
        this.nanAsNull = nanAsNull;
    }

    /** Hands over each document with its line, or, if a document is a list, each of its elements. */
    public void each(BiConsumer<Long, YamlValue> action) {
        read(true, action);
    }

    public YamlValue single() {
        List<YamlValue> documents = new ArrayList<>();
        read(false, (at, document) -> {
            if (!documents.isEmpty()) {
                throw new MalformedYamlException(at, "a second document starts here, but only one is expected");
            }
            documents.add(document);
        });
        if (documents.isEmpty()) {
            throw new MalformedYamlException(1, "the text is empty");
        }
        return documents.get(0);
    }

    private void read(boolean splitLists, BiConsumer<Long, YamlValue> action) {
        for (Event event = next(); event.getEventId() != Event.ID.StreamEnd; event = next()) {
            if (splitLists && event.getEventId() == Event.ID.SequenceStart) {
                for (Event item = next(); item.getEventId() != Event.ID.SequenceEnd; item = next()) {
                    deliver(item, action);
                }
            } else if (event instanceof NodeEvent) {
                deliver(event, action);
            }
        }
    }

    private void deliver(Event start, BiConsumer<Long, YamlValue> action) {
        long at = line;
        values = 0;
        JsonNode value = value(start, 0);
        if (!value.isNull()) {
            action.accept(at, new YamlValue(value));
        }
    }

    private Event next() {
        try {
            Event event = events.next();
            line = event.getStartMark().map(Mark::getLine).orElse(0) + 1L;
            return event;
        } catch (MarkedYamlEngineException e) {
            e.getProblemMark().ifPresent(mark -> line = mark.getLine() + 1L);
            throw fault(e.getProblem()
                    + e.getProblemMark()
                            .map(mark -> " (column " + (mark.getColumn() + 1) + ")")
                            .orElse(""));
        } catch (YamlEngineException e) {
            throw fault(String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage()));
        } catch (IllegalArgumentException e) {
            throw fault("an escape names no character");
        }
    }

    private JsonNode value(Event event, int depth) {
        if (event instanceof AliasEvent alias) {
            return anchored(alias, depth).value();
        }
        long valuesBefore = values;
        int deepestBefore = deepest;
        deepest = depth;
        count(1, depth);
        JsonNode value;
        String text = null;
        if (event instanceof ScalarEvent scalar) {
            text = scalar.getValue();
            count(text.length() / CHARS_PER_VALUE, depth);
            value = scalar(scalar);
        } else {
            value = event.getEventId() == Event.ID.SequenceStart ? list(depth) : object(depth);
        }
        remember(event, new Anchored(value, text, values - valuesBefore, deepest - depth));
        deepest = Math.max(deepest, deepestBefore);
        return value;
    }

    private void remember(Event event, Anchored anchored) {
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    }

    private Anchored anchored(AliasEvent alias, int depth) {
        String name = alias.getAlias().getValue();
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw fault("*" + name + " refers to no earlier &" + name);
        }
        count(anchored.size(), depth + anchored.height());
        return anchored;
    }

    private void count(long more, int depth) {
        values += more;
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH || values > maxValues) {
            throw fault("the value is too deep or too large once its aliases are expanded");
        }
    }

    private JsonNode list(int depth) {
        ArrayNode list = Json.array();
        for (Event item = next(); item.getEventId() != Event.ID.SequenceEnd; item = next()) {
            list.add(value(item, depth + 1));
        }
        return list;
    }

    private JsonNode object(int depth) {
        ObjectNode object = Json.object();
        Set<String> given = new HashSet<>();
        for (Event event = next(); event.getEventId() != Event.ID.MappingEnd; event = next()) {
            String key = key(event, depth);
            boolean merges = key.equals("<<") && event instanceof ScalarEvent scalar && scalar.isPlain();
            if (!merges && !given.add(key)) {
                throw fault("duplicate key '" + key + "'");
            }
            JsonNode value = value(next(), merges ? depth : depth + 1);
            if (merges && value.isContainerNode()) {
                (value.isArray() ? value.valueStream() : Stream.of(value))
                        .forEach(merged -> merged.forEachEntry(object::putIfAbsent));
            } else if (merges) {
                throw fault("<< merges a mapping, or a list of them; quote it to use it as a key");
            } else {
                object.set(key, value);
            }
        }
        return object;
    }

    private String key(Event event, int depth) {
        if (event instanceof ScalarEvent scalar) {
            String key = scalar.getValue();
            count(key.length() / CHARS_PER_VALUE, depth);
            remember(event, new Anchored(TextNode.valueOf(key), key, 1L + key.length() / CHARS_PER_VALUE, 0));
            return key;
        }
        String key = event instanceof AliasEvent alias ? anchored(alias, depth).text() : null;
        if (key == null) {
            throw fault("a key must be text");
        }
        return key;
    }

    private JsonNode scalar(ScalarEvent scalar) {
        String text = scalar.getValue();
        boolean typed = scalar.getTag()
                .map(tag -> tag.matches(".*:(int|float|bool|null)"))
                .orElse(scalar.isPlain());
        if (!typed) {
            return TextNode.valueOf(text);
        } else if (NULLS.contains(text)) {
            return NullNode.getInstance();
        } else if (PlainScalar.isOpenToReadings(text)) {
            return new POJONode(new PlainScalar(text));
        } else if (!NOT_FINITE.matcher(text).matches()) {
            return TextNode.valueOf(text);
        } else if (nanAsNull) {
            return NullNode.getInstance();
        }
        throw fault(text + " is not a JSON number; write null or a string instead");
    }

    private MalformedYamlException fault(String reason) {
        return new MalformedYamlException(line, reason);
    }
}
