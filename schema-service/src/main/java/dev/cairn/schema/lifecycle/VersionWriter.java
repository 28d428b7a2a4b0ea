package dev.cairn.schema.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.catalogue.Tables;
import dev.cairn.schema.catalogue.Tables.Name;
import dev.cairn.schema.catalogue.Tables.StoredDefinition;
import dev.cairn.store.Documents;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value;
import java.util.List;

/**
 * The rules that span versions, each checked in the transaction that makes the change. Claiming a version and referring
 * to it both write the version's own document, so neither can slip past a delete or a redefinition.
 */
final class VersionWriter {
    private static final int MAX_NAMED_USERS = 5;

    private final Documents transaction;
    private final Caller caller;

    VersionWriter(Documents transaction, Caller caller) {
        this.transaction = transaction;
        this.caller = caller;
    }

    SchemaVersion create(Proposal proposal) {
        takeName(proposal.id());
        return insert(proposal.version(), proposal);
    }

    SchemaVersion revise(SchemaVersion base, Proposal proposal) {
        Stored<SchemaVersion> current = unchanged(base);
        if (current.value().deprecated()) {
            throw ErrorCode.CONFLICT.because("'%s' already has a successor. Revise the latest version.", base.id());
        }
        Stored<Name> name = nameOf(base);
        Tables.NAMES.replace(
                transaction,
                name,
                new Name(base.name(), name.value().first(), proposal.id().version()));
        Tables.VERSIONS.replace(transaction, current, current.value().withSuccessor(true));
        return insert(proposal.version(), proposal);
    }

    SchemaVersion update(SchemaVersion base, Proposal proposal) {
        Stored<SchemaVersion> current = unchanged(base);
        SchemaVersion next = proposal.version().replacing(current.value());
        if (!next.id().equals(base.id())) {
            return rename(current, next, proposal);
        }
        if (!next.content().equals(base.content())) {
            requireFree(current.value(), "redefined", "Revise it to make a new version.");
            Tables.DEFINITIONS.put(
                    transaction, new StoredDefinition(next.id(), next.content().fingerprint(), proposal.definition()));
        }
        if (base.published() && !next.published()) {
            requireNoOutsideUsers(next);
        }
        holdReferences(proposal);
        return Tables.VERSIONS.replace(transaction, current, next).value();
    }

    void delete(SchemaVersion base) {
        Stored<SchemaVersion> current = unchanged(base);
        requireFree(current.value(), "deleted", "");
        Stored<Name> name = nameOf(base);
        int first = name.value().first();
        int latest = name.value().latest();
        if (first == latest) {
            Tables.NAMES.delete(transaction, name);
        } else if (base.version() == first) {
            Tables.NAMES.replace(transaction, name, new Name(base.name(), first + 1, latest));
        } else if (base.version() == latest) {
            Tables.NAMES.replace(transaction, name, new Name(base.name(), first, latest - 1));
            Stored<SchemaVersion> previous = Tables.VERSIONS
                    .get(transaction, base.id().step(-1).toString())
                    .orElseThrow();
            Tables.VERSIONS.replace(transaction, previous, previous.value().withSuccessor(false));
        } else {
            throw ErrorCode.CONFLICT.because(
                    "'%s' lies between two other versions. Only the oldest or the latest can be deleted.", base.id());
        }
        remove(current);
    }

    private SchemaVersion rename(Stored<SchemaVersion> current, SchemaVersion next, Proposal proposal) {
        Stored<Name> name = nameOf(current.value());
        if (name.value().first() != name.value().latest()) {
            throw ErrorCode.CONFLICT.because("'%s' has more than one version, so it cannot be renamed.", name.key());
        }
        requireFree(current.value(), "renamed", "");
        takeName(next.id());
        Tables.NAMES.delete(transaction, name);
        remove(current);
        return insert(next, proposal);
    }

    private void takeName(SchemaId id) {
        if (Tables.NAMES.get(transaction, id.name()).isPresent()) {
            throw ErrorCode.ALREADY_EXISTS.because(
                    "The name '%s' is taken. Choose another, or revise that schema if it is yours.", id.name());
        }
        Tables.NAMES.insert(transaction, new Name(id.name(), id.version(), id.version()));
    }

    private SchemaVersion insert(SchemaVersion version, Proposal proposal) {
        holdReferences(proposal);
        Tables.DEFINITIONS.insert(
                transaction,
                new StoredDefinition(version.id(), version.content().fingerprint(), proposal.definition()));
        return Tables.VERSIONS.insert(transaction, version).value();
    }

    private void remove(Stored<SchemaVersion> current) {
        Tables.DEFINITIONS
                .get(transaction, current.key())
                .ifPresent(definition -> Tables.DEFINITIONS.delete(transaction, definition));
        Tables.VERSIONS.delete(transaction, current);
    }

    private void holdReferences(Proposal proposal) {
        for (SchemaVersion used : proposal.uses()) {
            if (used.id().equals(proposal.id())) {
                throw ErrorCode.INVALID
                        .because("A schema refers to itself with \"#\", not with its own id.")
                        .at("/definition");
            }
            Stored<SchemaVersion> target = Tables.VERSIONS
                    .get(transaction, used.id().toString())
                    .filter(found -> found.value().content().equals(used.content())
                            && found.value().published() == used.published())
                    .orElseThrow(() -> ErrorCode.CONFLICT.because(
                            "'%s' changed while this schema was being checked. Try again.", used.id()));
            if (proposal.version().published() && !target.value().published()) {
                throw ErrorCode.CONFLICT.because(
                        "A public schema would show what it refers to, and '%s' is private. Make that public first.",
                        used.id());
            }
            Tables.VERSIONS.replace(transaction, target, target.value());
        }
    }

    private void requireFree(SchemaVersion version, String change, String advice) {
        if (version.claim() != null) {
            throw ErrorCode.CONFLICT.because(
                    "%s",
                    ("'" + version.id() + "' cannot be " + change
                                    + ": it is in use by records (those in the trash count) or required by a collection.   "
                                    + advice)
                            .strip());
        }
        Filter users = SchemaVersion.using(version.id());
        if (Tables.VERSIONS.anyMatch(transaction, users)) {
            throw ErrorCode.CONFLICT.because(
                    "%s",
                    ("'" + version.id() + "' cannot be " + change + ": it is referred to by " + named(users) + ". "
                                    + advice)
                            .strip());
        }
    }

    private void requireNoOutsideUsers(SchemaVersion version) {
        Filter users = Filter.and(
                SchemaVersion.using(version.id()),
                Filter.or(
                        Value.Path.of("published").is(true),
                        Filter.not(Value.Path.of("owner").is(requireNonNull(version.owner())))));
        if (Tables.VERSIONS.anyMatch(transaction, users)) {
            throw ErrorCode.CONFLICT.because(
                    "'%s' cannot be made private: it is referred to by %s.", version.id(), named(users));
        }
    }

    private String named(Filter users) {
        List<String> visible = Tables.VERSIONS
                .find(
                        transaction,
                        Query.where(Filter.and(users, SchemaVersion.visibleTo(caller)))
                                .limitedTo(MAX_NAMED_USERS))
                .map(Stored::key)
                .items();
        return visible.isEmpty() ? "a schema that you cannot see" : String.join(", ", visible);
    }

    private Stored<SchemaVersion> unchanged(SchemaVersion base) {
        return Tables.VERSIONS
                .get(transaction, base.id().toString())
                .filter(current -> current.value().revision() == base.revision()
                        && current.value().created().equals(base.created()))
                .orElseThrow(() -> ErrorCode.CONFLICT.because(
                        "'%s' was changed by another request meanwhile. Try again.", base.id()));
    }

    private Stored<Name> nameOf(SchemaVersion version) {
        return Tables.NAMES.get(transaction, version.name()).orElseThrow();
    }
}
