package dev.cairn.json.schema;

import java.util.Optional;
import java.util.stream.Stream;

/** The editions of JSON Schema, oldest first. */
public enum Draft {
    V4("json-schema.org/draft-04/schema"),
    V6("json-schema.org/draft-06/schema"),
    V7("json-schema.org/draft-07/schema"),
    V2019("json-schema.org/draft/2019-09/schema"),
    V2020("json-schema.org/draft/2020-12/schema");

    private final String address;

    Draft(String address) {
        this.address = address;
    }

    /** Published schemas vary in the scheme and the final {@code #}, and some name no edition at all. */
    public static Optional<Draft> named(String uri) {
        String address = uri.replaceFirst("^https?://", "").replaceFirst("#$", "");
        return address.equals("json-schema.org/schema")
                ? Optional.of(V2020)
                : Stream.of(values())
                        .filter(draft -> draft.address.equals(address))
                        .findFirst();
    }

    public String uri() {
        return (isAtLeast(V2019) ? "https://" : "http://") + address;
    }

    String idKeyword() {
        return this == V4 ? "id" : "$id";
    }

    public boolean isAtLeast(Draft other) {
        return compareTo(other) >= 0;
    }
}
