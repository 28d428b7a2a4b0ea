package dev.cairn.schema.validation;

import dev.cairn.json.JsonText;
import dev.cairn.platform.Limits;
import dev.cairn.platform.identity.Caller;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.jsonschema.JsonSchema;
import jakarta.inject.Singleton;

/** Gives the validator for a version, whichever engine it has. */
@Singleton
public final class Validators {
    private final Catalogue catalogue;
    private final SchemaCompiler compiler;
    private final Limits limits;

    public Validators(Catalogue catalogue, SchemaCompiler compiler, Limits limits) {
        this.catalogue = catalogue;
        this.compiler = compiler;
        this.limits = limits;
    }

    public Validator of(SchemaVersion version) {
        return of(compiler.stored(version));
    }

    /** The draft takes the place of the version's root document, and keeps its resources and options. */
    public Validator ofDraft(Caller caller, SchemaVersion version, JsonText draft) {
        return of(compiler.compileDraft(
                        caller, version, catalogue.definitionOf(version).withRoot(draft))
                .usable());
    }

    Validator of(JsonSchema schema) {
        return document -> Verdict.of(schema.validate(document.tree(), limits.validationTime()));
    }
}
