package dev.cairn.platform.http.openapi;

import static com.google.common.base.CaseFormat.LOWER_CAMEL;
import static com.google.common.base.CaseFormat.UPPER_CAMEL;
import static java.util.Comparator.comparing;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import dev.cairn.json.Json;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import io.smallrye.openapi.model.BaseModel;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexView;

/**
 * Makes SmallRye's types follow {@link Json}, which requires what is not {@code @Nullable} and writes enums in lower
 * case. Only objects keep a name; the rest are spelled out where they are used.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class TypeFilter implements OASFilter {
    private final List<Class<?>> records;

    public TypeFilter(IndexView index) {
        records = index.getKnownClasses().stream()
                .filter(known -> known.isRecord() && known.name().toString().startsWith("dev.cairn."))
                .map(ClassInfo::name)
                .distinct()
                .<Class<?>>map(name -> Route.load(name.toString()))
                .toList();
    }

    @Override
    public void filterOpenAPI(OpenAPI api) {
        Map<String, Schema> scanned = api.getComponents().getSchemas();
        Map<String, Schema> objects = new TreeMap<>();
        Map<String, Schema> usedAs = new HashMap<>();
        scanned.forEach((name, schema) -> {
            Schema use = schema;
            if (schema.getEnumeration() != null) {
                schema.setEnumeration(schema.getEnumeration().stream()
                        .<Object>map(value -> value.toString().toLowerCase(Locale.ROOT))
                        .toList());
            } else if (schema.getProperties() != null) {
                BeanDescription record = recordBehind(name, schema);
                if (record.findJsonValueAccessor() != null) {
                    use = createSchema().addType(Schema.SchemaType.STRING);
                } else {
                    describeFields(record, schema);
                    String steady = steadyName(name, scanned);
                    if (objects.put(steady, schema) != null) {
                        throw new IllegalStateException("Two types of the API are called " + steady + ". Rename one");
                    }
                    use = createSchema().ref(steady);
                }
            }
            usedAs.put("#/components/schemas/" + name, use);
        });
        api.getComponents().setSchemas(objects);
        ((BaseModel<?>) api).filter(new Uses(usedAs), new IdentityHashMap<>());
    }

    /** SmallRye keeps only a type's simple name, followed by its type argument, or by a number if that is taken. */
    private BeanDescription recordBehind(String name, Schema schema) {
        return records.stream()
                .filter(record -> name.matches(record.getSimpleName() + (isGeneric(record) ? ".*" : "\\d*")))
                .map(record -> Json.mapper()
                        .getDeserializationConfig()
                        .introspect(Json.mapper().constructType(record)))
                .filter(record -> record.findProperties().stream()
                        .allMatch(field -> schema.getProperties().containsKey(field.getName())))
                .max(comparing(record -> record.findProperties().size()))
                .orElseThrow(() -> new IllegalStateException(name + " is a type of the API, and must be a record"));
    }

    /** SmallRye also takes a method such as {@code isEmpty} for a field. */
    private static void describeFields(BeanDescription record, Schema schema) {
        Map<String, Schema> scanned = schema.getProperties();
        schema.setProperties(null);
        for (BeanPropertyDefinition field : record.findProperties()) {
            schema.addProperty(field.getName(), scanned.get(field.getName()));
            if (field.isRequired()) {
                schema.addRequired(field.getName());
            }
        }
    }

    /** Numbers depend on the order of the scan, so a shared name starts with that of its outer class or its package. */
    private String steadyName(String name, Map<String, Schema> scanned) {
        Schema schema = scanned.get(name);
        if (schema == null || schema.getProperties() == null) {
            return name;
        }
        Class<?> record = recordBehind(name, schema).getBeanClass();
        String simple = record.getSimpleName();
        if (isGeneric(record)) {
            return steadyName(name.substring(simple.length()), scanned) + simple;
        } else if (records.stream()
                        .filter(other -> other.getSimpleName().equals(simple))
                        .count()
                == 1) {
            return simple;
        }
        String context = record.getEnclosingClass() == null
                ? LOWER_CAMEL.to(UPPER_CAMEL, record.getPackageName().replaceFirst(".*\\.", ""))
                : record.getEnclosingClass().getSimpleName().replaceFirst("Resource$", "");
        return context + simple;
    }

    private static boolean isGeneric(Class<?> record) {
        return record.getTypeParameters().length > 0;
    }

    private record Uses(Map<String, Schema> byReference) implements OASFilter {
        @Override
        public Schema filterSchema(Schema schema) {
            Schema use = byReference.get(schema.getRef());
            if (use != null) {
                return merged(List.of(use, schema)).ref(use.getRef());
            }
            // SmallRye gives an enum its default in an allOf, whose parts have been filtered by now.
            List<Schema> parts = schema.getAllOf();
            return parts != null && parts.get(0).getEnumeration() != null ? merged(parts) : schema;
        }

        private static Schema merged(List<Schema> parts) {
            Schema whole = createSchema();
            parts.forEach(part -> part.getAll().forEach(whole::set));
            return whole;
        }
    }
}
