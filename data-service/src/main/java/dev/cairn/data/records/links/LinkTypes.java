package dev.cairn.data.records.links;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Edge;
import dev.cairn.data.model.Labels;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Projects' own link types. One never changes, since the links that exist were checked against it. */
@Singleton
public final class LinkTypes {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,63}");
    private static final Pattern SCHEMA = Pattern.compile("[a-z0-9_.-]{1,120}(:\\d{1,9})?");

    public record NewLinkType(
            String project,
            String name,
            String inverse,
            @Nullable String description,
            LinkType.@Nullable Cardinality cardinality,
            @Nullable String fromSchema,
            @Nullable String toSchema) {}

    private final Catalogue catalogue;
    private final Limits limits;

    public LinkTypes(Catalogue catalogue, Limits limits) {
        this.catalogue = catalogue;
        this.limits = limits;
    }

    public LinkType create(Caller caller, NewLinkType wanted, Idempotency idempotency) {
        requireName(wanted.name(), "/name");
        requireName(wanted.inverse(), "/inverse");
        requireSchema(wanted.fromSchema(), "/fromSchema");
        requireSchema(wanted.toSchema(), "/toSchema");
        Labels.requireAtMost(limits.descriptionLength(), requireNonNullElse(wanted.description(), ""), "/description");
        LinkType type = new LinkType(
                wanted.project() + ":" + wanted.name(),
                wanted.project(),
                wanted.name(),
                wanted.inverse(),
                wanted.description(),
                requireNonNullElse(wanted.cardinality(), LinkType.Cardinality.MANY_TO_MANY),
                wanted.fromSchema(),
                wanted.toSchema());
        return catalogue.changeStructure(
                caller,
                view -> idempotency.run(view.transaction(), LinkType.class, () -> {
                    view.projectRoot(wanted.project(), Role.MANAGER);
                    if (LinkType.builtIn(type.name()).isPresent()
                            || LinkType.ALL.get(view.documents(), type.id()).isPresent()) {
                        throw ErrorCode.ALREADY_EXISTS
                                .because("There is already a link type %s.", type.name())
                                .at("/name");
                    }
                    return LinkType.ALL.insert(view.transaction(), type).value();
                }));
    }

    public Page<LinkType> list(Caller caller, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        List<String> projects = view.rights().spaces(Role.VIEWER).stream()
                .filter(Space::isProject)
                .map(Space::name)
                .toList();
        Filter visible = caller.admin() ? Filter.EVERYTHING : Path.of("project").isOneOf(projects);
        Stream<LinkType> own = LinkType.ALL.scan(view.documents(), visible).map(Stored::value);
        return paging.within(Stream.concat(LinkType.BUILT_IN.stream(), own).toList(), LinkType::id);
    }

    public LinkType get(Caller caller, String id) {
        return LinkType.builtIn(id)
                .orElseGet(() -> find(catalogue.seenBy(caller), id, Role.VIEWER).value());
    }

    public void delete(Caller caller, String id) {
        catalogue.changeStructure(caller, view -> {
            Stored<LinkType> type = find(view, id, Role.MANAGER);
            if (Edge.ALL.anyMatch(view.documents(), Path.of("type").is(id))) {
                throw ErrorCode.CONFLICT.because("Links of type %s exist. Remove them first.", id);
            }
            LinkType.ALL.delete(view.transaction(), type);
            return type;
        });
    }

    private static Stored<LinkType> find(CallerView view, String id, Role role) {
        view.projectRoot(id.split(":", 2)[0], role);
        return LinkType.ALL
                .get(view.documents(), id)
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("There is no link type '%s'.", id));
    }

    private static void requireName(String name, String pointer) {
        if (!NAME.matcher(name).matches()) {
            throw ErrorCode.MALFORMED
                    .because(
                            "A link type's names are up to 64 letters, digits and underscores, starting with a letter.")
                    .at(pointer);
        }
    }

    private static void requireSchema(@Nullable String schema, String pointer) {
        if (schema != null && !SCHEMA.matcher(schema).matches()) {
            throw ErrorCode.MALFORMED
                    .because("Give a schema in lower case, as name or name:version.")
                    .at(pointer);
        }
    }
}
