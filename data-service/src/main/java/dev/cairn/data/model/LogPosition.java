package dev.cairn.data.model;

import static java.util.Objects.requireNonNull;

import dev.cairn.store.Document;
import dev.cairn.store.DocumentReader;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A place in the change log.
 *
 * @param lanes in the order of {@link Lane#NAMES}
 * @param rebuilds the revision of {@link Guard#INDEX}
 */
public record LogPosition(List<Lane> lanes, long rebuilds) {
    private static final List<String> KEYS =
            Stream.concat(Lane.NAMES.stream(), Stream.of(Guard.INDEX.name())).toList();

    /** The end of the log, in one read. */
    public static LogPosition end(DocumentReader in) {
        Map<String, Document> guards = in.get(Guard.ALL.table(), KEYS);
        return new LogPosition(
                Lane.NAMES.stream()
                        .map(name -> Lane.of(requireNonNull(guards.get(name))).value())
                        .toList(),
                Guard.INDEX.revisionAmong(guards));
    }
}
