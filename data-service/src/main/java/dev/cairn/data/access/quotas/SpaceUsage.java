package dev.cairn.data.access.quotas;

import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Space;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Documents;
import dev.cairn.store.Repository;
import dev.cairn.store.Stored;
import dev.cairn.store.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A space's account. Everything that adds to it changes this one document, which is what makes a quota hold when
 * uploads race. Writes that leave files and owners alone never touch it.
 *
 * @param used by files, those in the trash too
 * @param reserved for uploads under way
 * @param limit the space's own quota
 */
public record SpaceUsage(
        Space space, long used, long reserved, @Nullable Long limit) {
    public static final Repository<SpaceUsage> ALL = new Repository<>(
            Table.named("usages"), SpaceUsage.class, usage -> usage.space().id());

    static SpaceUsage of(DocumentReader in, Space space) {
        return ALL.get(in, space.id()).map(Stored::value).orElse(new SpaceUsage(space, 0, 0, null));
    }

    /** Takes the first records' files off their owners' accounts, and puts the others' on. */
    public static void follow(Documents transaction, Stream<DataRecord> before, Stream<DataRecord> after) {
        Map<Space, Long> changes = new HashMap<>();
        before.forEach(record -> changes.merge(record.owner(), -record.storedBytes(), Long::sum));
        after.forEach(record -> changes.merge(record.owner(), record.storedBytes(), Long::sum));
        changes.forEach((space, change) -> add(transaction, space, change, 0));
    }

    static void add(Documents transaction, Space space, long used, long reserved) {
        if (used != 0 || reserved != 0) {
            SpaceUsage old = of(transaction, space);
            ALL.put(transaction, new SpaceUsage(space, old.used + used, old.reserved + reserved, old.limit));
        }
    }
}
