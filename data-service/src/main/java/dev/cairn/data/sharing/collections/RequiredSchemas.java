package dev.cairn.data.sharing.collections;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What collections demand of the records and collections inside them. */
final class RequiredSchemas {
    private RequiredSchemas() {}

    /** Refuses a branch that does not satisfy the schemas which it and the collections above it require. */
    static void requireMet(CallerView view, DataCollection top) {
        Set<String> required = new LinkedHashSet<>(view.tree().requiredSchemas(top));
        Optional.ofNullable(top.requiredSchema()).ifPresent(required::add);
        for (String schema : required) {
            Path demand = Path.of("requiredSchema");
            Filter disagrees = Filter.and(
                    ItemFilters.collectionWithin(List.of(top.id())), demand.exists(), Filter.not(demand.is(schema)));
            if (DataCollection.ALL.anyMatch(view.documents(), disagrees)) {
                throw ErrorCode.CONFLICT.because(
                        "%s is required here, and a collection inside requires another schema.", schema);
            }
            Filter fits =
                    Filter.and(ItemFilters.schemaIs(schema), Path.of("valid").is(true));
            if (DataRecord.ALL.anyMatch(
                    view.documents(), Filter.and(view.tree().recordsWithin(top), ItemFilters.LIVE, Filter.not(fits)))) {
                throw ErrorCode.INVALID.because(
                        "%s is required here, and some records inside are not valid under it. To find them, search the"
                                + " collection for: schema != \"%s\" or valid == false",
                        schema, schema);
            }
        }
    }
}
