package dev.cairn.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.cfg.ContextAttributes;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.type.LogicalType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.time.Instant;

/**
 * Binds JSON to records and trees. A record component is required unless it is {@code @Nullable}; an unknown field, a
 * duplicate key and a value of the wrong type are refused. Enums are written in lower case, and nulls left out.
 */
public final class Json {
    /** Leaves room for Cairn's own wrappers around the deepest value that a user may send. */
    private static final int MAX_DEPTH = 256;

    private static final ObjectMapper MAPPER = newMapper();

    private Json() {}

    /** The shared mapper, which must not be reconfigured. */
    public static ObjectMapper mapper() {
        return MAPPER;
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    /** Throws {@link MalformedJsonException}, as every reading method does, if the text is not one JSON value. */
    public static JsonNode parse(String text) {
        return read(text.getBytes(UTF_8), JsonNode.class);
    }

    public static <T> T read(byte[] utf8, Class<T> type) {
        try {
            return present(MAPPER.readValue(utf8, type));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** The attribute lets a {@link JsonText} within the value be cut out of the whole. */
    static <T> T read(JsonText text, Class<T> type) {
        try {
            return present(MAPPER.reader(ContextAttributes.getEmpty().withSharedAttribute(JsonText.class, text))
                    .readValue(text.utf8(), type));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public static Object read(InputStream utf8, Type type) {
        try {
            return present(MAPPER.readValue(utf8, MAPPER.constructType(type)));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Compact UTF-8. A lone surrogate is escaped, so the result is always valid text. */
    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Cannot write a " + value.getClass() + " as JSON", e);
        }
    }

    public static String write(Object value) {
        return new String(bytes(value), UTF_8);
    }

    /** Goes through text, because Jackson's own conversion respells numbers. */
    public static <T> T convert(Object value, Class<T> type) {
        return read(bytes(value), type);
    }

    private static <T> T present(T value) {
        if (value == null) {
            throw new MalformedJsonException("", "expected an object, found null");
        }
        return value;
    }

    private static RuntimeException failure(IOException e) {
        return e instanceof JsonProcessingException malformed
                ? MalformedJsonException.explain(malformed)
                : new UncheckedIOException(e);
    }

    private static ObjectMapper newMapper() {
        JsonFactory factory = new ForgetfulFactory(new JsonFactoryBuilder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_DEPTH)
                        .maxStringLength(Integer.MAX_VALUE)
                        .build()));
        return JsonMapper.builder(factory)
                .addModule(new SimpleModule()
                        .addDeserializer(JsonNode.class, new TreeDeserializer())
                        .addSerializer(Instant.class, new Times.Serializer())
                        .addDeserializer(Instant.class, new Times.Deserializer()))
                .annotationIntrospector(
                        AnnotationIntrospector.pair(new RequiredUnlessNullable(), new JacksonAnnotationIntrospector()))
                .defaultPropertyInclusion(
                        JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
                .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS, MapperFeature.AUTO_DETECT_IS_GETTERS)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
                .withCoercionConfig(
                        LogicalType.Textual,
                        text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                                .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                                .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
                .build();
    }
}
