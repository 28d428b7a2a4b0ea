package dev.cairn.schema.catalogue;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Finds versions and their definitions. A version that the caller may not see is reported just as an absent one. */
@Singleton
public final class Catalogue {
    private static final int REMEMBERED_NAMES = 10_000;

    private final Store store;

    /** Only a guess, which is checked against the version itself, so that a bare name too costs one read. */
    private final Cache<String, SchemaId> lastKnownLatest =
            Caffeine.newBuilder().maximumSize(REMEMBERED_NAMES).build();

    public Catalogue(Store store) {
        this.store = store;
    }

    public static Refusal unknown(String ref) {
        return ErrorCode.NOT_FOUND.because("There is no schema '%s' that you can see.", ref);
    }

    /** Takes {@code name:version}, or a bare name for the latest version. */
    public Optional<Stored<SchemaVersion>> find(String ref) {
        if (ref.contains(":")) {
            return find(SchemaId.parse(ref));
        }
        String name = SchemaId.name(ref);
        return Optional.ofNullable(lastKnownLatest.getIfPresent(name))
                .flatMap(this::find)
                .filter(guess -> !guess.value().deprecated())
                .or(() -> latest(name));
    }

    public Optional<Stored<SchemaVersion>> find(SchemaId id) {
        return Tables.VERSIONS.get(store, id.toString());
    }

    public Stored<SchemaVersion> visible(Caller caller, String ref) {
        return reachable(caller, ref, false);
    }

    /**
     * Like {@link #visible}, for the data service.
     *
     * @param throughRecord the caller can read a record or collection that has the schema, which is enough */
    public Stored<SchemaVersion> reachable(Caller caller, String ref, boolean throughRecord) {
        return find(ref)
                .filter(found -> throughRecord || found.value().isVisibleTo(caller))
                .orElseThrow(() -> unknown(ref));
    }

    public Definition definitionOf(SchemaVersion version) {
        return Tables.DEFINITIONS
                .get(store, version.id().toString())
                .map(Stored::value)
                .filter(stored -> stored.fingerprint().equals(version.content().fingerprint()))
                .orElseThrow(() -> ErrorCode.CONFLICT.because(
                        "The schema '%s' changed while it was being read. Try again.", version.id()))
                .definition();
    }

    private Optional<Stored<SchemaVersion>> latest(String name) {
        Optional<Stored<SchemaVersion>> latest = store.transaction(snapshot -> Tables.NAMES
                .get(snapshot, name)
                .flatMap(known -> Tables.VERSIONS.get(
                        snapshot, new SchemaId(name, known.value().latest()).toString())));
        latest.ifPresent(found -> lastKnownLatest.put(name, found.value().id()));
        return latest;
    }
}
