package dev.cairn.data.api.graphql;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.api.graphql.Shape.ListOf;
import dev.cairn.data.api.graphql.Shape.Scalar;
import dev.cairn.data.api.graphql.Shape.Struct;
import dev.cairn.data.records.RecordReply;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.json.schema.DescribedSchema;
import dev.cairn.platform.errors.ErrorCode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one GraphQL API knows of metadata.
 *
 * @param schema the id to which lists of records are confined; null in the plain API
 * @param metadata the type of {@code md}, which only a typed API has
 */
record Api(@Nullable String schema, Shape metadata) {
    static final Api PLAIN = new Api(null, Scalar.JSON);

    // These three name what the store can search, and are the filter inputs.
    static final Struct COLLECTIONS = new Struct("Collection")
            .with(Scalar.STRING, "title", "owner", "requiredSchema", "topic")
            .with("parentId", "parent", Scalar.STRING)
            .with(Scalar.BOOLEAN, "locked");

    static final Struct LINKS = new Struct("Link").with(Scalar.STRING, "type");

    Struct records() {
        Struct fields = new Struct("Record")
                .with(Scalar.STRING, "title", "alias", "owner", "creator", "schema")
                .with(Scalar.DATE_TIME, "created", "updated")
                .with(Scalar.BOOLEAN, "valid", "locked")
                .with(Scalar.BIG_INT, "size")
                .with(new ListOf(Scalar.STRING), "tags")
                .with("collectionIds", "collections", new ListOf(Scalar.STRING));
        return schema == null ? fields : fields.with(metadata, "md");
    }

    /** From a schema as its service shows it, with the schemas that it refers to. */
    static Api typedBy(JsonNode described) {
        return new Api(described.path("id").asText(), MetadataShapes.of(new DescribedSchema(described)));
    }

    void wireMetadata(Wiring wiring) {
        wiring.on("Record.md", field -> {
            RecordReply record = field.parent(RecordReply.class);
            field.budget().spend(Budget.costOf(record.metadata()));
            return Objects.equals(record.schema(), schema)
                    ? output(record.metadata().tree(), metadata)
                    : null;
        });
        for (Shape part : metadata.withParts()) {
            if (part instanceof Struct struct) {
                struct.members()
                        .forEach((name, member) -> wiring.on(
                                struct.typeName() + "." + name,
                                field -> output(field.parent(JsonNode.class).path(member.key()), member.shape())));
            }
        }
    }

    ObjectNode newRecord(JsonNode input) {
        ObjectNode fields = untyped(input);
        return schema == null || fields.has("schema") ? fields : fields.put("schema", schema);
    }

    /** The fields of a record as REST takes them: {@code md} becomes {@code metadata}, with the schema's own keys. */
    ObjectNode untyped(JsonNode input) {
        ObjectNode fields = input.deepCopy();
        JsonNode typed = fields.remove("md");
        if (typed != null && fields.replace("metadata", withJsonKeys(typed, metadata)) != null) {
            throw ErrorCode.MALFORMED.because("Give md or metadata, not both.");
        }
        return fields;
    }

    private static JsonNode withJsonKeys(JsonNode input, Shape shape) {
        if (shape instanceof Struct struct && input.isObject()) {
            ObjectNode object = Json.object();
            input.forEachEntry((name, value) -> object.set(
                    struct.member(name).key(),
                    withJsonKeys(value, struct.member(name).shape())));
            return object;
        } else if (shape instanceof ListOf list && input.isArray()) {
            return Json.array()
                    .addAll(input.valueStream()
                            .map(element -> withJsonKeys(element, list.element()))
                            .toList());
        }
        return input;
    }

    /** A record that is not enforced may hold anything. Such a value fails alone, and is never converted. */
    private static @Nullable Object output(JsonNode value, Shape shape) {
        if (value.isMissingNode() || value.isNull()) {
            return null;
        } else if (shape instanceof Struct && value.isObject()) {
            return value;
        } else if (shape instanceof ListOf list && value.isArray()) {
            return value.valueStream()
                    .map(element -> output(element, list.element()))
                    .toList();
        } else if (shape instanceof Shape.Choice choice
                && value.isTextual()
                && choice.values().contains(value.asText())) {
            return value.asText();
        } else if (shape == Scalar.STRING && value.isTextual()) {
            return value.asText();
        } else if (shape == Scalar.BOOLEAN && value.isBoolean()) {
            return value.booleanValue();
        } else if (shape == Scalar.JSON
                || (shape == Scalar.NUMBER && value.isNumber())
                || (shape == Scalar.BIG_INT && Scalars.isWhole(value))) {
            return JsonText.of(value);
        }
        throw ErrorCode.INVALID.because(
                "The stored value is not of the type %s. Read it through metadata.", shape.typeName());
    }
}
