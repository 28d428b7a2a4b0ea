package dev.cairn.schema.jsonschema;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.keyword.AnnotationKeyword;
import com.networknt.schema.keyword.Keyword;
import dev.cairn.json.schema.Bundle;
import dev.cairn.json.schema.Draft;
import dev.cairn.json.schema.Place;
import dev.cairn.json.schema.Sources;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A bundle with the validator set up in such a way that it never has to load or identify a document. It does not change
 * once {@link Linker} has been over it.
 */
final class ValidatingBundle extends Bundle {
    private static final SchemaRegistryConfig CONFIG = SchemaRegistryConfig.builder()
            .regularExpressionFactory(EcmaPattern::compile)
            .preloadSchema(false)
            .build();

    /** Keywords that the validator would act on or refuse, although they assert nothing. */
    private static final List<String> INERT =
            List.of("id", "$defs", "definitions", "contentEncoding", "contentMediaType", "notAllowed", "discriminator");

    private final Map<String, Bundle> stored = new HashMap<>();
    private final Map<Place, Schema> evaluators = new ConcurrentHashMap<>();
    private final Map<String, Dialect> dialects = new ConcurrentHashMap<>();
    private final SchemaRegistry registry;

    ValidatingBundle(Sources sources) {
        super(sources);
        this.registry = SchemaRegistry.builder()
                .schemaRegistryConfig(CONFIG)
                .dialectRegistry((id, unused) -> dialect(id))
                .schemaLoader(loader -> loader.allow(iri -> false))
                .build();
    }

    /** Built on first use, so that only the parts of a large schema that are needed take memory. */
    static Schema evaluatorOf(Place place) {
        ValidatingBundle bundle = (ValidatingBundle) place.scope().bundle;
        Schema known = bundle.evaluators.get(place);
        return known == null ? bundle.evaluators.computeIfAbsent(place, bundle::build) : known;
    }

    /** Makes another bundle reachable by references that spell its id in this way. */
    void use(String id, Bundle other) {
        stored.put(id, other);
    }

    @Override
    protected Optional<Bundle> stored(String id) {
        return Optional.ofNullable(stored.get(id));
    }

    @Override
    protected Optional<Place> builtIn(String uri) {
        return MetaSchemas.at(uri);
    }

    @Override
    protected boolean knows(Draft draft, String keyword) {
        return standardDialect(draft).getKeywords().containsKey(keyword);
    }

    private static Dialect standardDialect(Draft draft) {
        return switch (draft) {
            case V4 -> Dialects.getDraft4();
            case V6 -> Dialects.getDraft6();
            case V7 -> Dialects.getDraft7();
            case V2019 -> Dialects.getDraft201909();
            case V2020 -> Dialects.getDraft202012();
        };
    }

    private Schema build(Place place) {
        // Draft 4 has no boolean schemas, but they mean the same wherever they are met.
        String dialect = place.node().isBoolean() ? Sources.DEFAULT_DIALECT : place.scope().dialect;
        return new SchemaContext(dialect(dialect), registry).newSchema(SchemaLocation.DOCUMENT, place.node(), null);
    }

    private Dialect dialect(String id) {
        return dialects.computeIfAbsent(id, this::adapt);
    }

    private Dialect adapt(String id) {
        // To the library the id is only a label, but it must not be blank.
        Dialect.Builder builder = Dialect.builder(id.isBlank() ? "unnamed" : id, standardDialect(draftOf(id)))
                .idKeyword("cairn:no-id")
                .unknownKeywordFactory((name, context) -> null);
        if (Draft.named(id).isEmpty()) {
            customMetaSchema(id).map(meta -> meta.get("$vocabulary")).ifPresent(listed -> {
                builder.vocabularies(Map::clear);
                listed.properties()
                        .forEach(entry -> builder.vocabulary(
                                entry.getKey(), entry.getValue().asBoolean()));
            });
        }
        Set<String> known = builder.build().getKeywords().keySet();
        Stream.of(
                        References.keywords(this),
                        Choices.keywords(),
                        ExactValues.keywords(),
                        INERT.stream().map(AnnotationKeyword::new).toList())
                .<Keyword>flatMap(List::stream)
                .filter(keyword -> known.contains(keyword.getValue()))
                .forEach(builder::keyword);
        return builder.build();
    }
}
