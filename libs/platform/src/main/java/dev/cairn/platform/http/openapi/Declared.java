package dev.cairn.platform.http.openapi;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;

/** Bodies that a route declares in annotations, because its signature cannot tell them. */
final class Declared {
    private Declared() {}

    static Content content(
            org.eclipse.microprofile.openapi.annotations.media.Content[] declared,
            List<String> usualTypes,
            Schemas schemas) {
        Content content = OASFactory.createContent();
        for (var one : declared) {
            Schema schema = schema(one.schema(), schemas);
            (one.mediaType().isEmpty() ? usualTypes : List.of(one.mediaType()))
                    .forEach(type -> content.addMediaType(
                            type, OASFactory.createMediaType().schema(schema)));
        }
        return content;
    }

    private static Schema schema(org.eclipse.microprofile.openapi.annotations.media.Schema declared, Schemas schemas) {
        if (declared.implementation() != Void.class) {
            return schemas.of(declared.implementation());
        } else if (declared.anyOf().length > 0) {
            return OASFactory.createSchema()
                    .anyOf(Stream.of(declared.anyOf()).map(schemas::of).toList());
        }
        return declared.format().isEmpty()
                ? OASFactory.createSchema()
                : Schemas.typed(SchemaType.STRING).format(declared.format());
    }
}
