package dev.cairn.data.access;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.model.Alias;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Item;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Ref;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The catalogue as one caller sees it, in one request or transaction. What they may not see does not exist. */
public sealed class CallerView permits WritingView {
    private final Caller caller;
    private final DocumentReader documents;
    private final StructureCache cache;
    private final Tree tree;
    private final Rights rights;

    CallerView(Caller caller, DocumentReader documents, StructureCache cache) {
        this.caller = caller;
        this.documents = documents;
        this.cache = cache;
        this.tree = new Tree(documents, cache);
        this.rights = new Rights(caller, documents, cache);
    }

    public Caller caller() {
        return caller;
    }

    public DocumentReader documents() {
        return documents;
    }

    public Tree tree() {
        return tree;
    }

    public Rights rights() {
        return rights;
    }

    public Rights rightsOf(Caller other) {
        return new Rights(other, documents, cache);
    }

    /** The live records that the caller may see. Every search starts from this. */
    public Filter visibleRecords() {
        return Filter.and(rights.records(Role.VIEWER), ItemFilters.LIVE);
    }

    public Filter visibleCollections() {
        return Filter.and(rights.collections(Role.VIEWER), ItemFilters.LIVE);
    }

    public Stored<DataRecord> record(String ref, Role role) {
        Stored<DataRecord> found = findRecord(ref);
        requireLive(ref, found.value(), role);
        return found;
    }

    /** As {@link #record}, for one that has already been read. */
    public DataRecord admit(String ref, DataRecord found, Role role) {
        requireLive(ref, found, role);
        return found;
    }

    /** For restoring and purging, which only managers do. */
    public Stored<DataRecord> recordEvenInTrash(String ref) {
        Stored<DataRecord> found = findRecord(ref);
        requireManager(ref, found.value());
        return found;
    }

    public DataCollection collection(String ref, Role role) {
        DataCollection found = findCollection(ref);
        requireLive(ref, found, role);
        return found;
    }

    /** One that the caller may put something into now; with no ref, their own top collection. */
    public DataCollection collectionToFill(@Nullable String ref) {
        DataCollection found = collection(requireNonNullElse(ref, Space.ROOT_ALIAS), Role.CONTRIBUTOR);
        tree.requireUnlocked(found);
        return found;
    }

    public DataCollection collectionEvenInTrash(String ref) {
        DataCollection found = findCollection(ref);
        requireManager(ref, found);
        return found;
    }

    public Item item(Kind kind, String ref, Role role) {
        return switch (kind) {
            case RECORD -> record(ref, role).value();
            case COLLECTION -> collection(ref, role);
        };
    }

    public void require(Role role, Item item) {
        if (!rights.allows(role, item)) {
            throw ErrorCode.FORBIDDEN.because(
                    "This needs the role %s on the %s %s. Ask one of its managers.", role, item.kind(), item.id());
        }
    }

    /** Whether the caller holds the role on everything in a space. */
    public boolean holdsInSpace(Role role, Space space) {
        return tree.get(space.rootId())
                .filter(root -> rights.allows(role, root))
                .isPresent();
    }

    /** A role on a project is a role on its top collection. */
    public DataCollection projectRoot(String project, Role role) {
        DataCollection root = tree.get(Space.ofProject(project).rootId())
                .filter(found -> rights.allows(Role.VIEWER, found))
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("There is no project '%s' that you may see.", project));
        require(role, root);
        return root;
    }

    /** The ids that the refs stand for, with no check of rights or that the items exist. */
    public Map<String, String> idsOf(Collection<String> refs) {
        Map<String, String> ids = new HashMap<>();
        Map<String, String> aliasKeys = new HashMap<>();
        for (String text : refs) {
            Ref ref = Ref.parse(text, caller);
            if (ref.space() == null) {
                ids.put(text, ref.name());
            } else if (ref.name().equals(Space.ROOT_ALIAS)) {
                ids.put(text, ref.space().rootId());
            } else {
                aliasKeys.put(text, Alias.key(ref.space(), ref.name()));
            }
        }
        Map<String, Stored<Alias>> aliases = Alias.ALL.getAll(documents, Set.copyOf(aliasKeys.values()));
        aliasKeys.forEach((text, key) -> Optional.ofNullable(aliases.get(key))
                .ifPresent(alias -> ids.put(text, alias.value().target())));
        return ids;
    }

    private Stored<DataRecord> findRecord(String ref) {
        return Optional.ofNullable(idsOf(List.of(ref)).get(ref))
                .flatMap(id -> DataRecord.ALL.get(documents, id))
                .orElseThrow(() -> notFound(Kind.RECORD, ref));
    }

    private DataCollection findCollection(String ref) {
        return Optional.ofNullable(idsOf(List.of(ref)).get(ref))
                .flatMap(tree::get)
                .filter(collection -> !collection.purging())
                .orElseThrow(() -> notFound(Kind.COLLECTION, ref));
    }

    private void requireLive(String ref, Item item, Role role) {
        if (item.trashed() != null && rights.allows(Role.MANAGER, item)) {
            throw ErrorCode.NOT_FOUND.because("The %s '%s' is in the trash. Restore it first.", item.kind(), ref);
        }
        if (item.trashed() != null || !rights.allows(Role.VIEWER, item)) {
            throw notFound(item.kind(), ref);
        }
        require(role, item);
    }

    private void requireManager(String ref, Item item) {
        if (!rights.allows(Role.MANAGER, item)) {
            requireLive(ref, item, Role.MANAGER);
        }
    }

    private Refusal notFound(Kind kind, String ref) {
        return caller.signedIn()
                ? ErrorCode.NOT_FOUND.because("There is no %s '%s' that you may see.", kind, ref)
                : ErrorCode.UNAUTHENTICATED.because("There is no public %s '%s'. Sign in to see others.", kind, ref);
    }
}
