package dev.cairn.schema.validation;

import dev.cairn.platform.Limits;
import dev.cairn.platform.identity.Caller;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.Definition;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.catalogue.Validator;
import dev.cairn.schema.catalogue.Verdict;
import dev.cairn.schema.engines.RemoteCopies;
import dev.cairn.schema.jsonschema.JsonSchema;
import jakarta.inject.Singleton;

/** Gives the validator for a definition, whichever engine it has. */
@Singleton
public final class Validators {
    private final Catalogue catalogue;
    private final SchemaCompiler compiler;
    private final RemoteCopies remoteCopies;
    private final Limits limits;

    public Validators(Catalogue catalogue, SchemaCompiler compiler, RemoteCopies remoteCopies, Limits limits) {
        this.catalogue = catalogue;
        this.compiler = compiler;
        this.remoteCopies = remoteCopies;
        this.limits = limits;
    }

    public Validator of(SchemaVersion version) {
        return version.content().isBuiltIn() ? of(compiler.stored(version)) : remoteCopies.validatorFor(version);
    }

    /** What the changes leave out is taken from the version. */
    public Validator ofDraft(Caller caller, SchemaVersion version, Definition.Fields changes) {
        Definition draft = catalogue.definitionOf(version).with(changes);
        return draft.isBuiltIn()
                ? of(compiler.compileDraft(caller, version, draft).usable())
                : ofExternal(draft);
    }

    Validator ofExternal(Definition draft) {
        compiler.requireWithinLimits(draft);
        return remoteCopies.validatorForDraft(draft);
    }

    Validator of(JsonSchema schema) {
        return document -> HeapBudget.withRoomFor(
                HeapBudget.treeOf(document),
                () -> Verdict.of(schema.validate(document.tree(), limits.validationTime())));
    }
}
