package dev.cairn.data.model;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.store.DocumentReader;
import dev.cairn.store.Repository;
import dev.cairn.store.Stored;
import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file of a record, as stored. One that Cairn keeps has a content, a size and a checksum; an external one has a URI.
 *
 * @param folders the keys that its folders would have as files, so that no path is both
 */
public record RecordFile(
        String record,
        FilePath path,
        List<String> folders,
        @Nullable Long size,
        @Nullable String sha256,
        @Nullable String content,
        @Nullable String uri) {

    public static final Repository<RecordFile> ALL = new Repository<>(
            Table.named("files").searchableBy("record", "path", "folders", "content"),
            RecordFile.class,
            RecordFile::key);

    public static RecordFile stored(String record, FilePath path, long size, String sha256, String content) {
        return new RecordFile(record, path, folderKeys(record, path), size, sha256, content, null);
    }

    public static Filter of(String record) {
        return Value.Path.of("record").is(record);
    }

    /**
     * The path as the record already spells it. A name with accents has a composed and a decomposed form that look
     * alike, and systems differ in which they write. The form that is given goes first.
     */
    public static FilePath spelling(DocumentReader in, String record, FilePath path) {
        String folder = "";
        for (String name : path.text().split("/", -1)) {
            String above = folder;
            List<String> forms = Stream.of(
                            name,
                            Normalizer.normalize(name, Normalizer.Form.NFC),
                            Normalizer.normalize(name, Normalizer.Form.NFD))
                    .distinct()
                    .map(form -> above + form)
                    .toList();
            folder = forms.stream()
                            .filter(form -> forms.size() == 1 || isFileOrFolder(in, FilePath.key(record, form)))
                            .findFirst()
                            .orElse(forms.get(0))
                    + "/";
        }
        return new FilePath(folder.substring(0, folder.length() - 1));
    }

    public static Optional<Stored<RecordFile>> at(DocumentReader in, String record, FilePath path) {
        return ALL.get(in, spelling(in, record, path).keyIn(record));
    }

    public static boolean isFolder(DocumentReader in, String key) {
        return ALL.anyMatch(in, Value.Path.of("folders").holdsOneOf(List.of(key)));
    }

    private static boolean isFileOrFolder(DocumentReader in, String key) {
        return ALL.get(in, key).isPresent() || isFolder(in, key);
    }

    public RecordFile spelled(FilePath as) {
        return new RecordFile(record, as, folderKeys(record, as), size, sha256, content, uri);
    }

    public static List<String> folderKeys(String record, FilePath path) {
        return path.folders().stream().map(folder -> folder.keyIn(record)).toList();
    }

    public long storedBytes() {
        return content == null ? 0 : bytes();
    }

    public long bytes() {
        return requireNonNullElse(size, 0L);
    }

    public String key() {
        return path.keyIn(record);
    }
}
