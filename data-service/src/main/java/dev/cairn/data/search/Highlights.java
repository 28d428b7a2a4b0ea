package dev.cairn.data.search;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.data.records.RecordReply;
import dev.cairn.index.FieldPath;
import dev.cairn.json.Json;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.evaluation.Folding;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.evaluation.Spellings;
import dev.cairn.store.evaluation.Words;
import dev.cairn.store.query.Filter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Shows where in a record the words of a text search are. A fragment is plain text in parts, never markup. */
public final class Highlights {
    private static final int FRAGMENTS_PER_RECORD = 3;
    private static final int BEFORE = 60;
    private static final int LENGTH = 200;
    private static final Pattern WORD =
            Pattern.compile("\\p{IsIdeographic}|[\\p{L}\\p{N}\\p{M}&&\\P{IsIdeographic}]++");

    /** Some text of one field, such as {@code title} or {@code md.steps[0].note}. An ellipsis stands for what is cut. */
    public record Fragment(String field, List<FragmentPart> parts) {}

    public record FragmentPart(String text, boolean match) {}

    private final Set<String> stems = new HashSet<>();
    private final List<String> starts = new ArrayList<>();

    public Highlights(Filter filter) {
        for (Filter.Text text : Filters.wantedTexts(filter)) {
            if (text instanceof Filter.Phrase phrase) {
                Spellings.of(phrase.words()).forEach(stems::addAll);
            } else {
                starts.add(Folding.fold(((Filter.WordStart) text).letters()));
            }
        }
    }

    /** By record id. */
    public Map<String, List<Fragment>> in(List<RecordReply> records) {
        Map<String, List<Fragment>> byId = new LinkedHashMap<>();
        for (RecordReply record : records) {
            List<Fragment> fragments = new ArrayList<>();
            if (!stems.isEmpty() || !starts.isEmpty()) {
                collect("title", TextNode.valueOf(record.title()), fragments);
                collect("alias", TextNode.valueOf(requireNonNullElse(record.alias(), "")), fragments);
                collect("tags", Json.convert(record.tags(), JsonNode.class), fragments);
                collect("description", TextNode.valueOf(requireNonNullElse(record.description(), "")), fragments);
                collect("md", record.metadata().tree(), fragments);
            }
            byId.put(record.id(), fragments);
        }
        return byId;
    }

    private void collect(String path, JsonNode value, List<Fragment> fragments) {
        if (fragments.size() >= FRAGMENTS_PER_RECORD) {
            return;
        }
        String text = Words.textOf(value.isNumber() ? Scalars.seen(value) : value);
        if (text != null) {
            WORD.matcher(text)
                    .results()
                    .filter(this::isWanted)
                    .findFirst()
                    .ifPresent(first -> fragments.add(new Fragment(path, around(first.start(), text))));
        }
        for (int i = 0; value.isArray() && i < value.size(); i++) {
            if (mayHaveWords(value.get(i))) {
                collect(path + "[" + i + "]", value.get(i), fragments);
            }
        }
        value.forEachEntry((key, member) -> {
            if (mayHaveWords(member)) {
                collect(path + FieldPath.step(key), member, fragments);
            }
        });
    }

    private List<FragmentPart> around(int firstMatch, String text) {
        int start = cutAt(text, Math.max(0, firstMatch - BEFORE), firstMatch);
        int end =
                cutAt(text, Math.min(text.length(), start + LENGTH), Math.min(text.length(), start + LENGTH + BEFORE));
        String shown = (start > 0 ? "…" : "") + text.substring(start, end) + (end < text.length() ? "…" : "");
        List<FragmentPart> parts = new ArrayList<>();
        int at = 0;
        for (MatchResult word :
                WORD.matcher(shown).results().filter(this::isWanted).toList()) {
            parts.add(new FragmentPart(shown.substring(at, word.start()), false));
            parts.add(new FragmentPart(word.group(), true));
            at = word.end();
        }
        parts.add(new FragmentPart(shown.substring(at), false));
        parts.removeIf(part -> part.text().isEmpty());
        return parts;
    }

    /** At a space if one comes before the limit, and never within a character. */
    private static int cutAt(String text, int from, int limit) {
        int at = from;
        while (at > 0 && at < limit && text.charAt(at) != ' ') {
            at++;
        }
        return at > 0 && at < text.length() && Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
    }

    private static boolean mayHaveWords(JsonNode value) {
        return value.isTextual() || value.isNumber() || value.isContainerNode();
    }

    private boolean isWanted(MatchResult found) {
        return Words.of(found.group()).stream()
                .anyMatch(word -> stems.contains(word.stem()) || starts.stream().anyMatch(word::startsWith));
    }
}
