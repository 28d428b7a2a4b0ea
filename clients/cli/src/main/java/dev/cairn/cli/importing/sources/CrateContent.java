package dev.cairn.cli.importing.sources;

import static java.util.stream.Collectors.toCollection;

import dev.cairn.cli.text.UnreadableException;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;

/** The files of an RO-Crate, in a folder or in a zip archive such as an .eln file. */
interface CrateContent {
    int MAX_FILES = 100_000;

    /** From the top of the crate, with slashes. Links are not among them: one could lead to the user's own files. */
    Set<String> paths();

    /** Takes one of {@link #paths}, and unpacks it if need be. */
    Path file(String path) throws IOException;

    record Folder(Path top, Set<String> paths) implements CrateContent {
        static Folder of(String name, Path top) throws IOException {
            Path real = top.toRealPath();
            try (Stream<Path> files = Files.find(real, Integer.MAX_VALUE, (file, kind) -> kind.isRegularFile())) {
                return new Folder(
                        real,
                        bounded(
                                name,
                                files.map(
                                        file -> real.relativize(file).toString().replace(File.separator, "/"))));
            }
        }

        @Override
        public Path file(String path) {
            return top.resolve(path);
        }
    }

    /** What is unpacked gets a name of the scratch folder's choosing, so no name in the archive leads anywhere. */
    final class Zipped implements CrateContent {
        private static final int MAX_GROWTH = 200;
        private static final long ALWAYS_ALLOWED_BYTES = 1L << 30;

        private final String name;
        private final ZipFile zip;
        private final String top;
        private final Supplier<Path> scratch;
        private final Set<String> paths;
        private final Map<String, Path> unpacked = new HashMap<>();

        /** {@code top} is what {@link #topOf} found. */
        Zipped(Source source, ZipFile zip, String top, Supplier<Path> scratch) throws IOException {
            this.name = source.name();
            this.zip = zip;
            this.top = top;
            this.scratch = scratch;
            this.paths = bounded(
                    name,
                    zip.stream()
                            .filter(entry ->
                                    !entry.isDirectory() && entry.getName().startsWith(top))
                            .map(entry -> entry.getName().substring(top.length())));
            if (zip.stream()
                            .mapToDouble(entry -> Math.abs((double) entry.getSize()))
                            .sum()
                    > Math.max(ALWAYS_ALLOWED_BYTES, MAX_GROWTH * Files.size(source.path()))) {
                throw new UnreadableException(
                        name,
                        1,
                        "it unpacks to more than " + MAX_GROWTH + " times its size; unpack it, and name the folder");
            }
        }

        /** The crate is the archive itself, or one folder in it. */
        static Optional<String> topOf(ZipFile zip) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(path -> path.matches("(\\./|/)?([^/]+/+)?ro-crate-metadata\\.json"))
                    .min(Comparator.comparing(String::length))
                    .map(path -> path.substring(0, path.lastIndexOf('/') + 1));
        }

        @Override
        public Set<String> paths() {
            return paths;
        }

        @Override
        public Path file(String path) throws IOException {
            Path known = unpacked.get(path);
            if (known != null) {
                return known;
            }
            ZipEntry entry = zip.getEntry(top + path);
            Path file = scratch.get();
            try (CheckedInputStream in = new CheckedInputStream(
                    BoundedInputStream.builder()
                            .setInputStream(zip.getInputStream(entry))
                            .setMaxCount(entry.getSize())
                            .get(),
                    new CRC32())) {
                Files.copy(in, file);
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException();
                }
            } catch (ZipException | EOFException e) {
                throw new UnreadableException(name, 1, "the archive is damaged at " + path);
            }
            unpacked.put(path, file);
            return file;
        }
    }

    private static Set<String> bounded(String name, Stream<String> paths) {
        Set<String> all = paths.limit(MAX_FILES + 1L).collect(toCollection(TreeSet::new));
        if (all.size() > MAX_FILES) {
            throw new UnreadableException(name, 1, "an RO-Crate has at most " + MAX_FILES + " files");
        }
        return all;
    }
}
