package dev.cairn.data.model;

import dev.cairn.platform.Ids;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/**
 * Which records one transaction wrote or removed. The changes of a lane are numbered without a gap. Nothing orders two
 * lanes, so a reader takes each record as it is now.
 *
 * @param previous the mark of the change before it in the lane
 */
public record Change(String lane, long number, String previous, String mark, Instant at, List<String> records) {
    public static final Repository<Change> ALL = new Repository<>(
            Table.named("changes").orderedBy("at"), Change.class, change -> key(change.lane(), change.number()));

    public static String key(String lane, long number) {
        return lane + "/" + number;
    }

    static Change after(Lane lane, Instant now, Collection<String> records) {
        return new Change(lane.name(), lane.changes() + 1, lane.mark(), Ids.next("m"), now, List.copyOf(records));
    }

    /** Its lane as it left it. */
    public Lane result() {
        return new Lane(lane, number, mark);
    }
}
