package dev.cairn.index.lucene;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.cairn.index.Hit;
import dev.cairn.index.IndexDefinition;
import dev.cairn.index.IndexFailure;
import dev.cairn.index.Matches;
import dev.cairn.index.SearchIndex;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.query.Filter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** The index in a folder, which one process has at a time. */
public final class LuceneIndex implements SearchIndex {
    /** Rises with any change to how a document becomes terms. An index of another format is emptied. */
    private static final int FORMAT = 2;

    private static final String DEFINITION = "definition";
    private static final String POSITION = "position";
    private static final int BUFFER_MEGABYTES = 32;
    private static final System.Logger LOG = System.getLogger(LuceneIndex.class.getName());

    /** A native executable cannot unmap a file. */
    private static final boolean MAPS_FILES = System.getProperty("org.graalvm.nativeimage.imagecode") == null;

    private final IndexDefinition definition;
    private final Directory directory;
    private final IndexWriter writer;
    private final Analysis analysis;
    private volatile Published published;
    private @Nullable JsonText position;

    private record Published(DirectoryReader reader, Seals seals) {}

    private LuceneIndex(IndexDefinition definition, Directory directory, Path folder) throws IOException {
        this.definition = definition;
        this.directory = directory;
        this.analysis = new Analysis(definition);
        Path lock = folder.resolve(IndexWriter.WRITE_LOCK_NAME);
        if (Files.exists(lock) && Files.size(lock) > 0) {
            // Lucene trusts no lock that has been written to.
            Files.delete(lock);
        }
        try (Lock held = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
            position = soundPosition(folder);
            if (position == null) {
                deleteFiles();
            }
            held.ensureValid();
        }
        writer = new IndexWriter(
                directory,
                new IndexWriterConfig(null)
                        .setRAMBufferSizeMB(BUFFER_MEGABYTES)
                        .setMaxFullFlushMergeWaitMillis(0)
                        .setCommitOnClose(false));
        try {
            DirectoryReader reader = DirectoryReader.open(writer);
            published = new Published(reader, new Seals(folder, Map.of()).renewedFor(reader));
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(writer);
            throw e;
        }
    }

    /** Reads the whole index to prove it, and empties one that is damaged or of another version. */
    public static SearchIndex open(Path folder, IndexDefinition definition) {
        return Io.get(() -> new LuceneIndex(
                definition, MAPS_FILES ? new MMapDirectory(folder) : new NIOFSDirectory(folder), folder));
    }

    /** Whether an index could be opened in the folder now. */
    public static boolean isFree(Path folder) {
        try (Directory directory = new NIOFSDirectory(folder);
                Lock held = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
            held.ensureValid();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public Optional<JsonText> position() {
        return Optional.ofNullable(position);
    }

    @Override
    public void apply(Collection<dev.cairn.store.Document> documents, Collection<String> removedKeys) {
        write(() -> {
            for (dev.cairn.store.Document document : documents) {
                writer.updateDocument(Analysis.keyTerm(document.key()), analysis.fieldsOf(document));
            }
            writer.deleteDocuments(removedKeys.stream().map(Analysis::keyTerm).toArray(Term[]::new));
        });
    }

    @Override
    public void clear() {
        position = null;
        write(() -> {
            writer.deleteAll();
            writer.setLiveCommitData(Map.<String, String>of().entrySet());
            writer.commit();
        });
        publish();
    }

    @Override
    public void publish() {
        write(() -> {
            Published before = published;
            DirectoryReader reader = DirectoryReader.openIfChanged(before.reader(), writer);
            if (reader != null) {
                try {
                    published = new Published(reader, before.seals().renewedFor(reader));
                } finally {
                    (published.reader().equals(reader) ? before.reader() : reader).decRef();
                }
            }
        });
    }

    @Override
    public void commit(JsonText reached) {
        write(() -> {
            writer.setLiveCommitData(Map.of(DEFINITION, versioned(), POSITION, reached.toString())
                    .entrySet());
            writer.commit();
        });
        position = reached;
    }

    @Override
    public <T> T search(Filter filter, Deadline deadline, Function<Matches, T> questions) {
        return read(reader -> questions.apply(new LuceneMatches(definition, reader, filter, deadline)));
    }

    @Override
    public <T> T audit(Function<Iterator<Hit>, T> auditor) {
        return read(reader -> {
            for (LeafReaderContext leaf : reader.leaves()) {
                leaf.reader().checkIntegrity();
            }
            return auditor.apply(Entries.of(reader));
        });
    }

    @Override
    public Size size() {
        Published now = published;
        return new Size(
                now.reader().numDocs(),
                now.seals().byFile().values().stream()
                        .mapToLong(Seals.Seal::size)
                        .sum());
    }

    @Override
    public void close() {
        IOUtils.closeWhileHandlingException(published.reader(), writer, directory);
    }

    /** The seals are checked afterwards too, so that no answer leaves that was read from a changing file. */
    private <T> T read(IOFunction<DirectoryReader, T> work) {
        return Io.get(() -> {
            Published held = acquire();
            try {
                held.seals().check();
                try {
                    return work.apply(held.reader());
                } finally {
                    held.seals().check();
                }
            } finally {
                held.reader().decRef();
            }
        });
    }

    private Published acquire() {
        while (true) {
            Published now = published;
            if (now.reader().tryIncRef()) {
                return now;
            } else if (now.equals(published)) {
                throw new AlreadyClosedException("The index has been closed");
            }
        }
    }

    private void write(Io.Work work) {
        try {
            Io.run(work);
        } catch (IllegalStateException e) {
            // What a writer throws once a merge has failed.
            throw new IndexFailure(
                    String.valueOf(
                            requireNonNullElse(writer.getTragicException(), e).getMessage()),
                    e);
        }
    }

    private @Nullable JsonText soundPosition(Path folder) throws IOException {
        if (!DirectoryReader.indexExists(directory)) {
            return null;
        }
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
            Map<String, String> kept = reader.getIndexCommit().getUserData();
            if (!versioned().equals(kept.get(DEFINITION))) {
                LOG.log(
                        System.Logger.Level.INFO,
                        "The search index in " + folder + " is of another version, and is emptied.");
                return null;
            }
            for (LeafReaderContext leaf : reader.leaves()) {
                leaf.reader().checkIntegrity();
            }
            return JsonText.parse(requireNonNull(kept.get(POSITION)));
        } catch (IOException | RuntimeException damage) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "The search index in " + folder + " is damaged, and is emptied: " + damage);
            return null;
        }
    }

    /** Only Lucene's own, in case the folder is also used for something else. */
    private void deleteFiles() throws IOException {
        for (String file : directory.listAll()) {
            if (file.matches("(pending_)?segments_[a-z0-9]+")
                    || IndexFileNames.CODEC_FILE_PATTERN.matcher(file).matches()) {
                directory.deleteFile(file);
            }
        }
    }

    private String versioned() {
        return Json.write(List.of(FORMAT, definition));
    }
}
