package dev.cairn.platform.http.openapi;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import java.io.InputStream;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;

/** Describes Java types as {@link Json} reads and writes them. Each record becomes a named component. */
final class Schemas {
    private final Map<JavaType, String> names = new HashMap<>();
    private final Map<String, Schema> components = new TreeMap<>();
    private final Predicate<String> isAmbiguous;

    /** The predicate tells whether several of the service's records have a simple name. */
    Schemas(Predicate<String> isAmbiguous) {
        this.isAmbiguous = isAmbiguous;
    }

    Map<String, Schema> components() {
        return components;
    }

    Schema of(Type type) {
        return describe(Json.mapper().constructType(type));
    }

    static Schema typed(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }

    static String capitalized(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    private Schema describe(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (raw == JsonText.class || raw == Object.class || JsonNode.class.isAssignableFrom(raw)) {
            return OASFactory.createSchema().description("Any JSON value");
        } else if (raw == boolean.class || raw == Boolean.class) {
            return typed(SchemaType.BOOLEAN);
        } else if (raw == int.class || raw == Integer.class) {
            return typed(SchemaType.INTEGER).format("int32");
        } else if (raw == long.class || raw == Long.class) {
            return typed(SchemaType.INTEGER).format("int64");
        } else if (raw.isPrimitive() || Number.class.isAssignableFrom(raw)) {
            return typed(SchemaType.NUMBER);
        } else if (raw == Instant.class) {
            return typed(SchemaType.STRING).format("date-time");
        } else if (raw == InputStream.class || raw == byte[].class) {
            return typed(SchemaType.STRING).format("binary");
        } else if (raw.isEnum()) {
            return typed(SchemaType.STRING)
                    .enumeration(Stream.of(raw.getEnumConstants())
                            .<Object>map(constant -> Json.convert(constant, String.class))
                            .toList());
        } else if (type.isMapLikeType()) {
            return typed(SchemaType.OBJECT).additionalPropertiesSchema(describe(type.getContentType()));
        } else if (type.isContainerType()) {
            return typed(SchemaType.ARRAY).items(describe(type.getContentType()));
        } else if (raw == String.class || hasJsonValue(raw)) {
            return typed(SchemaType.STRING);
        } else if (raw.isSealed()) {
            return OASFactory.createSchema()
                    .anyOf(Stream.of(raw.getPermittedSubclasses()).map(this::of).toList());
        }
        return raw.isRecord() ? OASFactory.createSchema().ref(register(type)) : OASFactory.createSchema();
    }

    private String register(JavaType type) {
        String known = names.get(type);
        if (known != null) {
            return known;
        }
        String name = nameOf(type);
        if (names.containsValue(name)) {
            throw new IllegalStateException("Two types of the API would be called " + name + ". Rename " + type);
        }
        names.put(type, name);
        Schema object = typed(SchemaType.OBJECT);
        for (RecordComponent component : type.getRawClass().getRecordComponents()) {
            JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
            String field = renamed == null || renamed.value().isEmpty() ? component.getName() : renamed.value();
            object.addProperty(
                    field,
                    describe(Json.mapper()
                            .getTypeFactory()
                            .resolveMemberType(component.getGenericType(), type.getBindings())));
            if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                object.addRequired(field);
            }
        }
        components.put(name, object);
        return name;
    }

    /** {@code Page<Link>} is LinkPage. An ambiguous name starts with that of its outer class or its package. */
    private String nameOf(JavaType type) {
        Class<?> raw = type.getRawClass();
        String arguments = type.getBindings().getTypeParameters().stream()
                .map(this::nameOf)
                .collect(joining());
        String context = raw.getEnclosingClass() == null
                ? capitalized(raw.getPackageName().replaceFirst(".*\\.", ""))
                : raw.getEnclosingClass().getSimpleName().replaceFirst("Resource$", "");
        return arguments + (isAmbiguous.test(raw.getSimpleName()) ? context : "") + raw.getSimpleName();
    }

    private static boolean hasJsonValue(Class<?> type) {
        return Stream.of(type.getMethods()).anyMatch(method -> method.isAnnotationPresent(JsonValue.class));
    }
}
