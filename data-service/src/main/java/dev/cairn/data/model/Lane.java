package dev.cairn.data.model;

import dev.cairn.store.Document;
import dev.cairn.store.Repository;
import dev.cairn.store.Stored;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One of the guards that record writes take turns on, and the end of its part of the change log.
 *
 * @param changes how many {@link Change}s it has had
 * @param mark that of the last of them. It is random, so a store with another past never has the same
 */
public record Lane(String name, long changes, String mark) {
    public static final List<String> NAMES =
            IntStream.range(0, 64).mapToObj(lane -> "lane-" + lane).toList();

    static final Repository<Lane> ALL = new Repository<>(Guard.ALL.table(), Lane.class, Lane::name);

    static Stored<Lane> of(Document stored) {
        return new Stored<>(stored.key(), stored.revision(), stored.body().as(Lane.class));
    }
}
