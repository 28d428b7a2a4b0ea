package dev.cairn.cli.importing.sources;

import static dev.cairn.cli.importing.sources.CrateGraph.idOf;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.exporting.ExportPaths;
import dev.cairn.cli.input.Input;
import dev.cairn.cli.input.ReadingOptions;
import dev.cairn.cli.text.UnreadableException;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes a record of each data set in another tool's RO-Crate, with its files. */
final class CrateRecords {
    private static final long MAX_METADATA_BYTES = 32 << 20;
    private static final int MAX_TITLE = 500;
    private static final int MAX_DESCRIPTION = 20_000;
    private static final int MAX_TAGS = 64;
    private static final int MAX_TAG = 200;
    private static final Pattern NO_DATA = Pattern.compile("ro-crate-(metadata|preview).*|(.*/)?\\.[^/]*(/.*)?");

    private final Source source;
    private final CrateContent content;
    private final ObjectNode document;
    private final CrateGraph graph;

    /** By the id of each data set, the ids of its files. */
    private final Map<String, Set<String>> files = new LinkedHashMap<>();

    /** By the id of a data set, those that have it as a part. */
    private final Map<String, Set<String>> wholes = new HashMap<>();

    CrateRecords(Source source, CrateContent content, ReadingOptions reading) throws IOException {
        this.source = source;
        this.content = content;
        Path file = content.file(ExportPaths.CRATE_METADATA);
        if (Files.size(file) > MAX_METADATA_BYTES) {
            throw new UnreadableException(source.name(), 1, ExportPaths.CRATE_METADATA + " has at most 32 MiB");
        }
        try {
            this.document = new Input(file.toString(), reading).object(() -> DeclaredTypes.NONE);
        } catch (CliException e) {
            throw new UnreadableException(
                    source.name(),
                    1,
                    String.valueOf(e.getMessage()).replace(file.toString(), ExportPaths.CRATE_METADATA));
        }
        this.graph = new CrateGraph(source.name(), document);
    }

    ObjectNode document() {
        return document;
    }

    /** The crate as a whole is a record if it has files of its own, or no other data set. */
    void read(Consumer<Row> rows) throws IOException {
        List<JsonNode> dataSets = graph.dataSets();
        String root = idOf(graph.root());
        dataSets.forEach(dataSet -> files.put(idOf(dataSet), new TreeSet<>()));
        Set<String> loose = assign(dataSets);
        if (!loose.isEmpty() || dataSets.isEmpty()) {
            files.put(root, loose);
            dataSets.forEach(dataSet -> wholes.putIfAbsent(idOf(dataSet), Set.of(root)));
            rows.accept(record(graph.root(), Json.object()));
        }
        ObjectNode crate = graph.properties(graph.root());
        for (JsonNode dataSet : dataSets) {
            rows.accept(record(dataSet, crate));
        }
    }

    /** A file belongs to the data sets that list it, else to the nearest whose folder holds it. Returns the rest. */
    private Set<String> assign(List<JsonNode> dataSets) {
        Set<String> unlisted = new TreeSet<>(content.paths());
        unlisted.removeIf(path -> NO_DATA.matcher(path).matches());
        filesListedBy(graph.root()).forEach(unlisted::add);
        for (JsonNode dataSet : dataSets) {
            String id = idOf(dataSet);
            filesListedBy(dataSet).forEach(file -> {
                filesOf(id).add(file);
                unlisted.remove(file);
            });
            others(dataSet, "hasPart")
                    .forEach(part -> wholes.computeIfAbsent(part, unused -> new TreeSet<>())
                            .add(id));
        }
        unlisted.removeIf(path -> {
            for (int end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) {
                if (files.containsKey(path.substring(0, end))) {
                    filesOf(path.substring(0, end)).add(path);
                    return true;
                }
            }
            return false;
        });
        return unlisted;
    }

    private Set<String> filesOf(String dataSet) {
        return requireNonNull(files.get(dataSet));
    }

    private Stream<String> filesListedBy(JsonNode dataSet) {
        return graph.referredTo(dataSet, "hasPart")
                .filter(part -> CrateGraph.isFile(part) || content.paths().contains(idOf(part)))
                .map(CrateGraph::idOf)
                .filter(id -> !id.startsWith("#") && !id.equals(ExportPaths.CRATE_METADATA));
    }

    /** The ids of the other records that a property names. */
    private Stream<String> others(JsonNode dataSet, String property) {
        return graph.referredTo(dataSet, property)
                .map(CrateGraph::idOf)
                .filter(id -> files.containsKey(id) && !id.equals(idOf(dataSet)))
                .distinct();
    }

    private Row record(JsonNode dataSet, ObjectNode crate) throws IOException {
        String id = idOf(dataSet);
        ObjectNode metadata = graph.properties(dataSet);
        String folder = (id.isEmpty() ? source.name() : id).replaceFirst("(?s).*/(?=.)", "");
        ObjectNode fields =
                Json.object().put("title", take(metadata, "name", MAX_TITLE).orElse(folder));
        take(metadata, "description", MAX_DESCRIPTION).ifPresent(text -> fields.put("description", text));
        CrateGraph.values(metadata.path("keywords"))
                .flatMap(words -> Stream.of(words.asText().split(",")))
                .map(String::strip)
                .filter(word -> !word.isEmpty() && word.length() <= MAX_TAG)
                .distinct()
                .limit(MAX_TAGS)
                .forEach(word -> fields.withArrayProperty("tags").add(word));
        // Without the crate's own properties, which change with every export.
        String identity = "data set " + id + Json.write(fields) + Json.write(metadata);
        if (!crate.isEmpty()) {
            metadata.putIfAbsent("crate", crate);
        }
        List<Ties.Link> links = Stream.concat(
                        wholes.getOrDefault(id, Set.of()).stream().map(whole -> link("componentOf", whole)),
                        others(dataSet, "isBasedOn").map(origin -> link("derivedFrom", origin)))
                .toList();
        List<Ties.Attachment> attachments = new ArrayList<>();
        for (String file : filesOf(id)) {
            attachments.add(attachment(id, file));
        }
        return new Row.Read(
                source.at(1),
                fields.set("metadata", metadata),
                identity,
                new Ties(formerId(id), List.of(), links, attachments));
    }

    /** Text that is too long for the record's own field stays in its metadata. */
    private static Optional<String> take(ObjectNode metadata, String key, int maxLength) {
        Optional<String> text = Optional.ofNullable(metadata.path(key).textValue())
                .filter(found -> !found.isBlank() && found.length() <= maxLength);
        text.ifPresent(found -> metadata.remove(key));
        return text;
    }

    private Ties.Link link(String type, String target) {
        return new Ties.Link(type, formerId(target), target);
    }

    private String formerId(String id) {
        return source.name() + "#" + id;
    }

    private Ties.Attachment attachment(String dataSet, String file) throws IOException {
        JsonNode described = graph.entity(file);
        String stated = described.path("sha256").asText().toLowerCase(Locale.ROOT);
        String sha256 = stated.matches("\\p{XDigit}{64}") ? stated : null;
        if (CrateGraph.isAddress(file)) {
            return new Ties.Attachment(
                    file.replaceFirst("^.*?://+", "").replaceFirst("/$", ""), null, file, null, sha256);
        }
        return new Ties.Attachment(
                file.startsWith(dataSet + "/") ? file.substring(dataSet.length() + 1) : file,
                content.paths().contains(file) ? content.file(file).toString() : null,
                null,
                null,
                sha256);
    }
}
