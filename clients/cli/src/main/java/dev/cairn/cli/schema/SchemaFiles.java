package dev.cairn.cli.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.input.Input;
import dev.cairn.cli.input.ReadingOptions;
import dev.cairn.cli.input.Yaml;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.schema.SchemaText;
import dev.cairn.json.schema.Uris;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the files of a schema. The server says which URIs it lacks, so references are understood in one place only.
 * No file outside the folders that the user named is ever sent.
 */
final class SchemaFiles {
    private record Found(String key, Path file) {}

    private static final Pattern SCHEMA_FILE = Pattern.compile("(?i).*\\.(json|ya?ml)");
    private static final long MAX_INDEXED_BYTES = 32 << 20;
    private static final int MAX_FILES = 10_000;

    private final Optional<Path> root;
    private final Optional<Path> folder;
    private final Map<String, Path> mapped;
    private final List<Path> allowed;
    private final Map<String, Path> gathered = new LinkedHashMap<>();
    private @Nullable Map<String, List<Path>> byId;

    SchemaFiles(Optional<Path> root, Optional<Path> folder, Map<String, Path> mapped) {
        this.root = root;
        this.folder = folder;
        this.mapped = mapped;
        this.allowed = Stream.concat(folder.stream(), mapped.values().stream())
                .map(SchemaFiles::absolute)
                .toList();
        allowed.stream().filter(path -> !Files.isDirectory(path)).findFirst().ifPresent(path -> {
            throw new CliException(path + " is not a folder.");
        });
    }

    /** JSON as a value; anything else as text, which the server reads as YAML or hands to an engine. */
    static JsonNode read(Input input) throws IOException {
        String text = input.text();
        if (text.isBlank()) {
            throw new CliException(input.name() + " is empty.");
        }
        try {
            return input.reading().json(text);
        } catch (MalformedJsonException e) {
            boolean meantAsJson = input.file()
                    .map(file -> file.toString().endsWith(".json"))
                    .orElse(text.stripLeading().startsWith("{"));
            if (meantAsJson && !Yaml.startsLikeYaml(text)) {
                throw new CliException(input.name() + " is not valid JSON: " + e.getMessage(), e);
            }
            return TextNode.valueOf(text);
        }
    }

    /** What cannot be found is left for the request itself to name. */
    ObjectNode gather(ObjectNode request, Api api, ReadingOptions reading) throws IOException {
        ObjectNode check = request.deepCopy();
        ObjectNode resources = check.putObject("resources");
        int known;
        do {
            known = gathered.size();
            for (JsonNode missing :
                    api.post("/v1/schemas/check").json(check).send().path("missing")) {
                Optional<Found> found = find(missing);
                if (found.isPresent() && isNew(found.get())) {
                    resources.set(
                            found.get().key(), read(new Input(found.get().file().toString(), reading)));
                }
            }
        } while (gathered.size() > known);
        return resources;
    }

    private boolean isNew(Found found) {
        Path earlier = gathered.putIfAbsent(found.key(), found.file());
        if (earlier != null && !earlier.equals(found.file())) {
            throw new CliException(
                    "The reference '" + found.key() + "' means both " + earlier + " and " + found.file() + ".");
        } else if (gathered.size() > MAX_FILES) {
            throw new CliException("The references lead to more than " + MAX_FILES + " files.");
        }
        return earlier == null;
    }

    private Optional<Found> find(JsonNode missing) {
        String uri = missing.path("uri").asText();
        String written = missing.path("reference").asText();
        Optional<Path> holder = missing.has("from")
                ? Optional.ofNullable(gathered.get(missing.path("from").asText()))
                : root;
        return byPrefix(uri)
                .or(() -> holder.flatMap(file -> file(absolute(file).resolve(".."), written)))
                .or(() -> byId(uri))
                .map(file -> new Found(uri, file))
                .or(() -> folder.flatMap(top -> file(top, written)).map(file -> new Found(written, file)));
    }

    private Optional<Path> byPrefix(String uri) {
        return mapped.entrySet().stream()
                .filter(entry -> uri.startsWith(entry.getKey()))
                .max(Comparator.comparing(entry -> entry.getKey().length()))
                .flatMap(entry -> file(
                        entry.getValue(), uri.substring(entry.getKey().length()).replaceFirst("^/", "")));
    }

    private Optional<Path> file(Path base, String relative) {
        try {
            return Stream.of(relative, Uris.decode(relative))
                    .map(name -> absolute(base.resolve(name)))
                    .filter(file -> allowed.stream().anyMatch(file::startsWith) && Files.isRegularFile(file))
                    .findFirst();
        } catch (InvalidPathException notAFileName) {
            return Optional.empty();
        }
    }

    private Optional<Path> byId(String uri) {
        if (byId == null) {
            byId = folder.map(SchemaFiles::indexById).orElse(Map.of());
        }
        List<Path> files = byId.getOrDefault(uri, List.of());
        if (files.size() > 1) {
            throw new CliException("Both " + files.get(0) + " and " + files.get(1) + " have the id " + uri
                    + ". Choose with --map, or name a narrower --dir.");
        }
        return files.stream().findFirst();
    }

    private static Map<String, List<Path>> indexById(Path top) {
        try (Stream<Path> files = Files.find(
                absolute(top),
                Integer.MAX_VALUE,
                (file, attributes) -> attributes.isRegularFile()
                        && attributes.size() <= MAX_INDEXED_BYTES
                        && SCHEMA_FILE.matcher(file.toString()).matches(),
                FileVisitOption.FOLLOW_LINKS)) {
            return files.sorted()
                    .collect(Collectors.groupingBy(file -> idOf(file).replaceFirst("#.*", "")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty for a file that has none or cannot be read: the folder may hold anything besides the schema. */
    private static String idOf(Path file) {
        try {
            JsonNode document = SchemaText.read(read(new Input(file.toString())));
            return document.path("$id").asText(document.path("id").asText());
        } catch (IOException | CliException | MalformedJsonException unreadable) {
            return "";
        }
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
