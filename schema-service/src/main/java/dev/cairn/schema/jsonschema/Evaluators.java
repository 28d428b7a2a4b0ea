package dev.cairn.schema.jsonschema;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.keyword.AnnotationKeyword;
import com.networknt.schema.keyword.Keyword;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Sets the validator up for one bundle, in such a way that it never has to load or identify a document. */
final class Evaluators {
    private static final SchemaRegistryConfig CONFIG = SchemaRegistryConfig.builder()
            .regularExpressionFactory(EcmaPattern::compile)
            .preloadSchema(false)
            .build();

    /** Keywords that the validator would act on, although they assert nothing. */
    private static final List<String> INERT =
            List.of("$defs", "definitions", "contentEncoding", "contentMediaType", "notAllowed", "discriminator");

    private final Bundle bundle;
    private final Map<String, Dialect> dialects = new ConcurrentHashMap<>();
    private final SchemaRegistry registry;

    Evaluators(Bundle bundle) {
        this.bundle = bundle;
        this.registry = SchemaRegistry.builder()
                .schemaRegistryConfig(CONFIG)
                .dialectRegistry((id, unused) -> dialect(id))
                .schemaLoader(loader -> loader.allow(iri -> false))
                .build();
    }

    Schema build(Place place) {
        // Draft 4 has no boolean schemas, but they mean the same wherever they are met.
        String dialect = place.node().isBoolean() ? Sources.DEFAULT_DIALECT : place.scope().dialect;
        return new SchemaContext(dialect(dialect), registry).newSchema(SchemaLocation.DOCUMENT, place.node(), null);
    }

    private Dialect dialect(String id) {
        return dialects.computeIfAbsent(id, this::adapt);
    }

    private Dialect adapt(String id) {
        // To the library the id is only a label, but it must not be blank.
        Dialect.Builder builder = Dialect.builder(
                        id.isBlank() ? "unnamed" : id, bundle.draftOf(id).dialect())
                .idKeyword("cairn:no-id")
                .unknownKeywordFactory((name, context) -> null);
        if (Draft.named(id).isEmpty()) {
            bundle.customMetaSchema(id).map(meta -> meta.get("$vocabulary")).ifPresent(listed -> {
                builder.vocabularies(Map::clear);
                listed.properties()
                        .forEach(entry -> builder.vocabulary(
                                entry.getKey(), entry.getValue().asBoolean()));
            });
        }
        Set<String> known = builder.build().getKeywords().keySet();
        Stream.of(
                        References.keywords(bundle),
                        Choices.keywords(),
                        ExactValues.keywords(),
                        INERT.stream().map(AnnotationKeyword::new).toList())
                .<Keyword>flatMap(List::stream)
                .filter(keyword -> known.contains(keyword.getValue()))
                .forEach(builder::keyword);
        return builder.build();
    }
}
