package dev.cairn.cli.files;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.cairn.cli.errors.CliException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "put",
        description = {
            "Upload files and folders to a record. Run it again to resume: what is already there is skipped.",
            "Given a collection, each file or folder goes to the record there with its name as title, made if need be."
        },
        footer = {"  cairn put run-7 scan.h5 raw/", "  cairn put run-7 . --to results", "  cairn put beamtime run-*/"})
public final class Put extends FileQueueCommand {
    @Parameters(index = "0", paramLabel = "REF", description = "A record or a collection.")
    private String ref;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "PATH",
            description = "A folder keeps its name; FOLDER/. stands for what is in it.")
    private List<Path> sources;

    @Option(names = "--to", paramLabel = "FOLDER", description = "The folder inside the record. Default: its top.")
    private String to = "";

    @Override
    String verb() {
        return "Uploaded";
    }

    @Override
    void fill(FileQueue queue) throws IOException {
        for (Path source : sources) {
            if (!Files.exists(source)) {
                throw new NoSuchFileException(source.toString());
            }
        }
        RecordOrCollection holder = RecordOrCollection.find(api(), ref);
        if (holder.isCollection()) {
            queueAsRecords(queue, holder);
            return;
        }
        Map<String, Path> files = new TreeMap<>();
        for (Path source : sources) {
            collect(source, source.endsWith(".") && Files.isDirectory(source) ? "" : nameOf(source), files);
        }
        files.forEach((path, file) -> queue.put(holder.id(), path, file));
    }

    private void queueAsRecords(FileQueue queue, RecordOrCollection collection) throws IOException {
        Map<String, Path> byTitle = new TreeMap<>();
        sources.forEach(source -> claim(byTitle, nameOf(source), source));
        Map<String, String> records = collection
                .items(api())
                .filter(item -> !item.isCollection() && byTitle.containsKey(item.title()))
                .collect(toMap(RecordOrCollection::title, RecordOrCollection::id, (one, other) -> {
                    throw new CliException(one + " and " + other + " have the same title. Put to one by its id.");
                }));
        for (Map.Entry<String, Path> source : byTitle.entrySet()) {
            Map<String, Path> files = new TreeMap<>();
            collect(source.getValue(), Files.isDirectory(source.getValue()) ? "" : source.getKey(), files);
            String record = records.computeIfAbsent(
                    source.getKey(),
                    title -> api().post("/v1/records")
                            .json(Map.of("title", title, "collection", collection.id()))
                            .idempotent()
                            .send()
                            .path("id")
                            .asText());
            files.forEach((path, file) -> queue.put(record, path, file));
        }
    }

    private void collect(Path source, String name, Map<String, Path> files) throws IOException {
        try (Stream<Path> walk = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
            walk.filter(file -> !Files.isDirectory(file) && !Download.isPartial(file))
                    .forEach(file -> {
                        String below = source.relativize(file).toString().replace(File.separatorChar, '/');
                        String path = Stream.of(to.replaceAll("^/+|/+$", ""), name, below)
                                .filter(part -> !part.isEmpty())
                                .collect(joining("/"));
                        claim(files, path, file);
                    });
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof FileSystemLoopException loop) {
                throw new CliException(loop.getFile() + " is a link to a folder that holds it.", e);
            }
            throw e;
        }
    }

    private static void claim(Map<String, Path> taken, String name, Path source) {
        Path other = taken.putIfAbsent(name, source);
        if (other != null && !other.normalize().equals(source.normalize())) {
            throw new CliException(other + " and " + source + " would both become '" + name + "'.");
        }
    }

    private static String nameOf(Path source) {
        return Objects.toString(source.toAbsolutePath().normalize().getFileName(), "");
    }
}
