package dev.cairn.cli.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML 1.2 as JSON, a value at a time. {@code NO}, dates and {@code 007} stay text. */
public final class Yaml {
    private static final int MAX_DEPTH = 200;
    private static final int MAX_VALUES = 2_000_000;
    private static final Pattern NUMBER =
            Pattern.compile("(?:\\+|(-))?(?=\\.?\\d)(0|[1-9]\\d{0,200})?(?:(\\.\\d{1,200})|\\.)?([eE][-+]?\\d{1,3})?");
    private static final Pattern OTHER_BASE = Pattern.compile("0x\\p{XDigit}{1,100}|0o[0-7]{1,100}");
    private static final Pattern NOT_FINITE = Pattern.compile("[-+]?\\.(inf|Inf|INF)|\\.(nan|NaN|NAN)");
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final Set<String> BOOLEANS = Set.of("true", "True", "TRUE", "false", "False", "FALSE");

    private record Anchored(JsonNode value, long size) {}

    private final String name;
    private final ReadingOptions reading;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long line = 1;
    private long values;

    private Yaml(String name, Reader text, ReadingOptions reading) {
        this.name = name;
        this.reading = reading;
        LoadSettings settings =
                LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build();
        this.events = new Parse(settings).parseReader(text).iterator();
    }

    public static boolean isNameOfYaml(String name) {
        return name.matches("(?is).*\\.ya?ml");
    }

    /** Hands over each document with its line, or, if a document is a list, each of its elements. */
    public static void each(String name, Reader text, ReadingOptions reading, BiConsumer<Long, JsonNode> action) {
        new Yaml(name, text, reading).read(true, action);
    }

    public static JsonNode single(String name, String text, ReadingOptions reading) {
        List<JsonNode> documents = new ArrayList<>();
        new Yaml(name, new StringReader(text), reading).read(false, (line, document) -> {
            if (!documents.isEmpty()) {
                throw new UnreadableException(name, line, "a second document starts here, but only one is expected");
            }
            documents.add(document);
        });
        return documents.isEmpty() ? NullNode.getInstance() : documents.get(0);
    }

    private void read(boolean splitLists, BiConsumer<Long, JsonNode> action) {
        for (Event event = next(); event.getEventId() != Event.ID.StreamEnd; event = next()) {
            boolean opensList = splitLists && event.getEventId() == Event.ID.SequenceStart;
            if (opensList) {
                for (Event item = next(); item.getEventId() != Event.ID.SequenceEnd; item = next()) {
                    deliver(item, action);
                }
            } else if (event instanceof NodeEvent) {
                deliver(event, action);
            }
        }
    }

    private void deliver(Event start, BiConsumer<Long, JsonNode> action) {
        long at = line;
        values = 0;
        JsonNode value = value(start, 0);
        if (!value.isNull()) {
            action.accept(at, value);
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
            throw fault(String.valueOf(e.getMessage()));
        }
    }

    private JsonNode value(Event event, int depth) {
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw fault("the value is too deep or too large");
        } else if (event instanceof AliasEvent alias) {
            return copy(alias.getAlias().getValue());
        }
        long before = values;
        JsonNode value;
        if (event instanceof ScalarEvent scalar) {
            value = scalar(scalar);
        } else {
            value = event.getEventId() == Event.ID.SequenceStart ? list(depth) : object(depth);
        }
        Anchored anchored = new Anchored(value, values - before);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        return value;
    }

    private JsonNode copy(String anchor) {
        Anchored anchored = anchors.get(anchor);
        if (anchored == null) {
            throw fault("*" + anchor + " refers to no earlier &" + anchor);
        }
        values += anchored.size();
        if (values > MAX_VALUES) {
            throw fault("the value is too large once its aliases are expanded");
        }
        return anchored.value().deepCopy();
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
            if (!(event instanceof ScalarEvent key)) {
                throw fault("a key must be text");
            } else if (!given.add(key.getValue())) {
                throw fault("duplicate key '" + key.getValue() + "'");
            }
            JsonNode value = value(next(), depth + 1);
            if (key.isPlain() && key.getValue().equals("<<") && value.isContainerNode()) {
                (value.isArray() ? value.valueStream() : Stream.of(value))
                        .forEach(merged -> merged.forEachEntry(object::putIfAbsent));
            } else {
                object.set(key.getValue(), value);
            }
        }
        return object;
    }

    private JsonNode scalar(ScalarEvent scalar) {
        String text = scalar.getValue();
        boolean typed = scalar.getTag()
                .map(tag -> tag.matches(".*:(int|float|bool|null)"))
                .orElse(scalar.isPlain());
        Matcher number = NUMBER.matcher(text);
        if (!typed) {
            return TextNode.valueOf(text);
        } else if (NULLS.contains(text)) {
            return NullNode.getInstance();
        } else if (BOOLEANS.contains(text)) {
            return BooleanNode.valueOf(Boolean.parseBoolean(text));
        } else if (number.matches()) {
            return Json.parse(Objects.toString(number.group(1), "")
                    + Objects.toString(number.group(2), "0")
                    + Objects.toString(number.group(3), "")
                    + Objects.toString(number.group(4), ""));
        } else if (OTHER_BASE.matcher(text).matches()) {
            return Json.parse(new BigInteger(text.substring(2), text.startsWith("0x") ? 16 : 8).toString());
        } else if (!NOT_FINITE.matcher(text).matches()) {
            return TextNode.valueOf(text);
        } else if (reading.nanAsNull()) {
            return NullNode.getInstance();
        }
        throw fault(text + " is not a JSON number; write null or a string instead, or give --nan-as-null");
    }

    private UnreadableException fault(String reason) {
        return new UnreadableException(name, line, reason);
    }
}
