package dev.cairn.data.records.index;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.groupingBy;

import dev.cairn.data.model.RecordFile;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import java.nio.ByteBuffer;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records as searches see them: each stored document, and its files beside its other fields. */
public final class IndexedRecords {
    public static final String FILES = "attached";
    public static final String FILE_NAMES = "fileNames";

    /** A record is indexed anew with each file, and this many weigh about as much as the largest metadata. */
    static final int MAX_FILES = 25_000;

    private static final JsonText NO_FILES = JsonText.of(Map.of(FILES, List.of()));

    /** The path is in Unicode's composed form. */
    public record IndexedFile(
            String path,
            @Nullable Long size,
            @Nullable String sha256,
            @Nullable String uri) {}

    private IndexedRecords() {}

    /** In parts that hold at most {@link #MAX_FILES} files, and in no particular order. */
    static void read(DocumentReader in, List<Document> records, Consumer<List<Document>> reader) {
        List<String> ids = records.stream()
                .filter(IndexedRecords::mayHaveFiles)
                .map(Document::key)
                .toList();
        Query theirs = Query.where(Value.Path.of("record").isOneOf(ids)).sortedBy(Sort.ascending("path"));
        Page<Stored<RecordFile>> files =
                ids.isEmpty() ? new Page<>(List.of(), null) : RecordFile.ALL.find(in, theirs.limitedTo(MAX_FILES));
        if (files.nextCursor() != null && ids.size() > 1) {
            read(in, records.subList(0, records.size() / 2), reader);
            read(in, records.subList(records.size() / 2, records.size()), reader);
            return;
        }
        Map<String, List<RecordFile>> byRecord =
                files.items().stream().map(Stored::value).collect(groupingBy(RecordFile::record));
        reader.accept(records.stream()
                .map(record -> with(record, byRecord.getOrDefault(record.key(), List.of())))
                .toList());
    }

    /** Looks for the key of a {@link dev.cairn.data.model.FileTally}, to spare most records a parse and a query. */
    private static boolean mayHaveFiles(Document record) {
        return new String(record.body().utf8(), ISO_8859_1).contains("\"storedBytes\"");
    }

    private static Document with(Document record, List<RecordFile> files) {
        byte[] own = record.body().utf8();
        byte[] added = (files.isEmpty() ? NO_FILES : fieldsOf(files)).utf8();
        ByteBuffer joined = ByteBuffer.allocate(own.length + added.length - 1)
                .put(own, 0, own.length - 1)
                .put((byte) ',')
                .put(added, 1, added.length - 1);
        return new Document(record.key(), record.revision(), JsonText.trusted(joined.array()));
    }

    private static JsonText fieldsOf(List<RecordFile> files) {
        List<IndexedFile> indexed = files.stream()
                .map(file -> new IndexedFile(
                        Normalizer.normalize(file.path().text(), Normalizer.Form.NFC),
                        file.size(),
                        file.sha256(),
                        file.uri()))
                .toList();
        return JsonText.of(Map.of(
                FILES,
                indexed,
                FILE_NAMES,
                indexed.stream().map(IndexedFile::path).toList()));
    }
}
