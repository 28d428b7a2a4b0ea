package dev.cairn.schema.jsonschema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.networknt.schema.Schema;
import dev.cairn.json.Json;
import dev.cairn.json.schema.Bundle;
import dev.cairn.json.schema.Draft;
import dev.cairn.json.schema.Place;
import dev.cairn.json.schema.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The meta-schemas of the five drafts, from the validator's jar. They are all that can be referred to without being given. */
final class MetaSchemas {
    private static final List<String> FILES = List.of(
            "draft-04/schema",
            "draft-06/schema",
            "draft-07/schema",
            "draft/2019-09/schema",
            "draft/2019-09/meta/applicator",
            "draft/2019-09/meta/content",
            "draft/2019-09/meta/core",
            "draft/2019-09/meta/format",
            "draft/2019-09/meta/meta-data",
            "draft/2019-09/meta/validation",
            "draft/2020-12/schema",
            "draft/2020-12/meta/applicator",
            "draft/2020-12/meta/content",
            "draft/2020-12/meta/core",
            "draft/2020-12/meta/format-annotation",
            "draft/2020-12/meta/format-assertion",
            "draft/2020-12/meta/meta-data",
            "draft/2020-12/meta/unevaluated",
            "draft/2020-12/meta/validation");
    private static final Pattern SITE = Pattern.compile("^https?://json-schema\\.org/");
    private static final Bundle ALL = new ValidatingBundle(new Sources(
            BooleanNode.TRUE,
            FILES.stream().collect(toMap(file -> file, MetaSchemas::read)),
            Sources.DEFAULT_DIALECT,
            false));

    private MetaSchemas() {}

    static Place of(Draft draft) {
        return at(draft.uri()).orElseThrow();
    }

    static Optional<Place> at(String uri) {
        Matcher site = SITE.matcher(uri);
        return site.find() && FILES.contains(uri.substring(site.end()))
                ? ALL.document(uri.substring(site.end()))
                : Optional.empty();
    }

    private static JsonNode read(String file) {
        try (InputStream in = requireNonNull(Schema.class.getResourceAsStream("/" + file), file)) {
            return Json.read(in.readAllBytes(), JsonNode.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
