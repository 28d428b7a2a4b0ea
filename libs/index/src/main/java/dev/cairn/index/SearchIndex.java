package dev.cairn.index;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.query.Filter;
import java.util.Collection;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Function;

/**
 * One thread writes, and any number search. Any method may throw {@link IndexFailure}, after which the index must be
 * closed and opened again. Keep it narrow: each method costs an implementation in every engine.
 */
public interface SearchIndex extends AutoCloseable {
    /** What the last {@link #commit} was given; empty if the index is new, was damaged or had another version. */
    Optional<JsonText> position();

    /** Puts each document in the place of the one with its key. Searches see nothing of it until {@link #publish}. */
    void apply(Collection<Document> documents, Collection<String> removedKeys);

    /** Removes every document, and the position. */
    void clear();

    void publish();

    /** Keeps all that has been applied across a crash, together with the position. */
    void commit(JsonText position);

    /** Answers questions about the matches among what was last published. They are of no use after it returns. */
    <T> T search(Filter filter, Deadline deadline, Function<Matches, T> questions);

    /** Reads all that is published, proving it undamaged, and gives the reader every document in key order. */
    <T> T audit(Function<Iterator<Hit>, T> reader);

    Size size();

    /** Drops what has not been committed. */
    @Override
    void close();

    record Size(long documents, long bytes) {}
}
