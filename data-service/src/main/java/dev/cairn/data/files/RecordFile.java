package dev.cairn.data.files;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import java.util.List;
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

    static List<String> folderKeys(String record, FilePath path) {
        return path.folders().stream().map(folder -> folder.keyIn(record)).toList();
    }

    public long storedBytes() {
        return content == null ? 0 : bytes();
    }

    long bytes() {
        return requireNonNullElse(size, 0L);
    }

    String key() {
        return path.keyIn(record);
    }
}
