package dev.cairn.schema.jsonschema;

import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The editions of JSON Schema, oldest first. */
public enum Draft {
    V4("json-schema.org/draft-04/schema", Dialects::getDraft4),
    V6("json-schema.org/draft-06/schema", Dialects::getDraft6),
    V7("json-schema.org/draft-07/schema", Dialects::getDraft7),
    V2019("json-schema.org/draft/2019-09/schema", Dialects::getDraft201909),
    V2020("json-schema.org/draft/2020-12/schema", Dialects::getDraft202012);

    private final String address;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a method reference with no state.
    private final Supplier<Dialect> dialect;

    Draft(String address, Supplier<Dialect> dialect) {
        this.address = address;
        this.dialect = dialect;
    }

    /** Published schemas vary in the scheme and the final {@code #}, and some name no edition at all. */
    static Optional<Draft> named(String uri) {
        String address = uri.replaceFirst("^https?://", "").replaceFirst("#$", "");
        return address.equals("json-schema.org/schema")
                ? Optional.of(V2020)
                : Stream.of(values())
                        .filter(draft -> draft.address.equals(address))
                        .findFirst();
    }

    String uri() {
        return (isAtLeast(V2019) ? "https://" : "http://") + address;
    }

    Dialect dialect() {
        return dialect.get();
    }

    String idKeyword() {
        return this == V4 ? "id" : "$id";
    }

    public boolean isAtLeast(Draft other) {
        return compareTo(other) >= 0;
    }
}
