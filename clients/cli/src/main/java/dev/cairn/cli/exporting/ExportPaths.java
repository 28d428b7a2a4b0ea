package dev.cairn.cli.exporting;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the parts of an export lie. The files of {@code runs.jsonl} are in {@code runs.files/RECORD/PATH}. */
public final class ExportPaths {
    public static final String CRATE_METADATA = "ro-crate-metadata.json";
    /** The JSON Lines export inside an RO-Crate. */
    public static final String LISTING = "cairn.jsonl";

    private ExportPaths() {}

    static Path filesOf(Path listing) {
        return listing.toAbsolutePath()
                .normalize()
                .resolveSibling(String.valueOf(listing.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + ".files");
    }

    /** Empty if the names, which come from a server or from someone's export, lead out of the record's folder. */
    static Optional<Path> content(Path listing, String record, String path) {
        try {
            Path folder = filesOf(listing).resolve(record);
            Path file = folder.resolve(path).normalize();
            return record.matches("\\w[\\w-]*") && file.startsWith(folder) && !file.equals(folder)
                    ? Optional.of(file)
                    : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Only what really lies in the export: a symbolic link in it must not get one of the user's files uploaded. */
    public static Optional<Path> savedContent(Path listing, String record, String path) {
        Path top = filesOf(listing);
        return content(listing, record, path)
                .filter(Files::isRegularFile)
                .filter(file -> Stream.iterate(file, step -> step != null && step.startsWith(top), Path::getParent)
                        .noneMatch(Files::isSymbolicLink));
    }
}
