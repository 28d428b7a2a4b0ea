package dev.cairn.data.sharing.collections;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.Role;
import dev.cairn.platform.http.Revisioned;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A collection as the API shows it.
 *
 * @param breadcrumbs the collections above it that the caller may see, from the top down
 */
public record CollectionReply(
        String id,
        long revision,
        String title,
        @Nullable String description,
        @Nullable String alias,
        List<String> tags,
        @Nullable String parent,
        List<Crumb> breadcrumbs,
        String owner,
        String creator,
        Instant created,
        Instant updated,
        @Nullable String requiredSchema,
        @Nullable String topic,
        boolean locked)
        implements Revisioned {

    public record Crumb(String id, String title) {}

    /** Reads what is above all of them in one call. */
    public static List<CollectionReply> ofAll(CallerView view, List<DataCollection> collections) {
        view.tree()
                .getAll(collections.stream()
                        .flatMap(collection -> collection.path().stream())
                        .distinct()
                        .toList());
        return collections.stream().map(collection -> of(view, collection)).toList();
    }

    public static CollectionReply of(CallerView view, DataCollection collection) {
        List<Crumb> crumbs = view.tree().above(collection).stream()
                .filter(above -> view.rights().allows(Role.VIEWER, above))
                .map(above -> new Crumb(above.id(), above.title()))
                .toList();
        return new CollectionReply(
                collection.id(),
                collection.revision(),
                collection.title(),
                collection.description(),
                collection.alias(),
                collection.tags(),
                collection.parent(),
                crumbs,
                collection.owner().id(),
                collection.creator(),
                collection.created(),
                collection.updated(),
                collection.requiredSchema(),
                collection.topic(),
                collection.locked());
    }
}
