package dev.cairn.cli.importing.sources;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.input.Input;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of data files, each described by the JSON file of its name: {@code scan.json} or {@code scan.nii.gz.json}
 * for {@code scan.nii.gz}. A sidecar is a record with its files, and a folder inside is a collection.
 */
final class SidecarFolder {
    private static final String SIDECAR = ".json";

    private final Source source;
    private final SourceOptions options;
    private final Consumer<Row> rows;

    SidecarFolder(Source source, SourceOptions options, Consumer<Row> rows) {
        this.source = source;
        this.options = options;
        this.rows = rows;
    }

    void read() throws IOException {
        read(source.path(), List.of());
    }

    /** {@code home} has the former id of the folder's collection, or nothing for the top folder. */
    private void read(Path folder, List<String> home) throws IOException {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.filter(entry -> !nameOf(entry).startsWith("."))
                    .sorted()
                    .toList();
        } catch (AccessDeniedException e) {
            refuse(folder, 1, "permission denied");
            return;
        }
        Map<String, Path> sidecars = new HashMap<>();
        Map<String, List<Path>> records = new TreeMap<>();
        for (Path entry : entries) {
            String name = nameOf(entry);
            if (name.toLowerCase(Locale.ROOT).endsWith(SIDECAR) && Files.isRegularFile(entry)) {
                String stem = name.substring(0, name.length() - SIDECAR.length());
                if (sidecars.putIfAbsent(stem, entry) == null) {
                    records.put(stem, new ArrayList<>());
                }
            }
        }
        Set<Path> described = new HashSet<>(sidecars.values());
        List<Path> folders = new ArrayList<>();
        for (Path entry : entries) {
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                folders.add(entry);
            } else if (!Files.isRegularFile(entry)) {
                refuse(entry, 1, "this is a link to a folder, a broken link or a device, and is not followed");
            } else if (!described.contains(entry)) {
                records.computeIfAbsent(stemOf(nameOf(entry), sidecars.keySet()), stem -> new ArrayList<>())
                        .add(entry);
            }
        }
        for (Map.Entry<String, List<Path>> record : records.entrySet()) {
            record(folder.resolve(record.getKey()), sidecars.get(record.getKey()), record.getValue(), home);
        }
        for (Path inner : folders) {
            ObjectNode fields = Json.object().put("title", nameOf(inner));
            home.forEach(parent -> fields.put("parent", parent));
            rows.accept(new Row.Collection(placeOf(inner, 1), idOf(inner), fields, false));
            read(inner, List.of(idOf(inner)));
        }
    }

    private void record(Path stem, @Nullable Path sidecar, List<Path> files, List<String> home) throws IOException {
        Path first = sidecar == null ? stem : sidecar;
        ObjectNode metadata;
        try {
            metadata = sidecar == null
                    ? Json.object()
                    : new Input(sidecar.toString(), options.reading).object(() -> DeclaredTypes.NONE);
        } catch (CliException e) {
            String cause = String.valueOf(e.getMessage());
            Matcher line = Pattern.compile("\\(line (\\d+), ").matcher(cause);
            refuse(first, line.find() ? Long.parseLong(line.group(1)) : 1, cause.replace(first + " ", "it "));
            return;
        }
        List<Ties.Attachment> attachments = files.stream()
                .map(file -> new Ties.Attachment(nameOf(file), file.toString(), null, null, null))
                .toList();
        Ties ties = new Ties(idOf(stem), home, List.of(), attachments);
        rows.accept(Documents.bare(
                placeOf(first, 1), metadata, sidecar == null ? null : options.title, nameOf(stem), ties));
    }

    /** What the record of a sidecar is known by. */
    static String identityOf(Path sidecar, ObjectNode metadata) {
        String name = nameOf(sidecar);
        Path stem = sidecar.resolveSibling(name.substring(0, name.length() - SIDECAR.length()));
        Ties ties = new Ties(idOf(stem), List.of(), List.of(), List.of());
        return ((Row.Read) Documents.bare(placeOf(sidecar, 1), metadata, null, nameOf(stem), ties)).identity();
    }

    /** The longest start of the name that has a sidecar; else the whole name. */
    private static String stemOf(String name, Set<String> sidecars) {
        for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
            if (sidecars.contains(name.substring(0, end))) {
                return name.substring(0, end);
            }
        }
        return name;
    }

    private void refuse(Path file, long line, String cause) {
        rows.accept(new Row.Refused(placeOf(file, line), cause));
    }

    private static Row.Place placeOf(Path file, long line) {
        return new Row.Place(file.toString(), line);
    }

    private static String idOf(Path path) {
        return path.toAbsolutePath().normalize().toString();
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }
}
