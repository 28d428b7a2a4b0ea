package dev.cairn.schema.lifecycle;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.Definition;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.engines.Engines;
import dev.cairn.schema.validation.SchemaCompiler;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The slow checks on a request, which are made before any transaction. */
@Singleton
public final class Proposals {
    private final Catalogue catalogue;
    private final SchemaCompiler compiler;
    private final Engines engines;
    private final Limits limits;

    public Proposals(Catalogue catalogue, SchemaCompiler compiler, Engines engines, Limits limits) {
        this.catalogue = catalogue;
        this.compiler = compiler;
        this.engines = engines;
        this.limits = limits;
    }

    /** @param base the version from which omitted fields carry over */
    Proposal propose(Caller caller, SchemaId id, SchemaFields fields, @Nullable SchemaVersion base) {
        boolean wasSystem = base != null && base.owner() == null;
        boolean system = requireNonNullElse(fields.system(), wasSystem);
        if (system && !caller.admin()) {
            throw ErrorCode.FORBIDDEN.because("Only an admin can make a system schema.");
        }
        if (system && Boolean.FALSE.equals(fields.published())) {
            throw ErrorCode.MALFORMED
                    .because("A system schema is always public.")
                    .at("/public");
        }
        String owner = system ? null : base == null || wasSystem ? caller.name() : base.owner();
        boolean published = system || requireNonNullElse(fields.published(), base != null && base.published());
        String description = requireNonNullElse(fields.description(), base == null ? "" : base.description());
        if (description.codePointCount(0, description.length()) > limits.descriptionLength()) {
            throw ErrorCode.TOO_LARGE
                    .because("A description has at most %,d characters.", limits.descriptionLength())
                    .at("/description");
        }
        Definition definition = base == null
                ? Definition.of(fields)
                : catalogue.definitionOf(base).with(fields);
        List<SchemaVersion> uses = check(caller, definition, base);
        return new Proposal(
                SchemaVersion.of(id, owner, published, description, SchemaCompiler.contentOf(definition, uses)),
                definition,
                uses);
    }

    private List<SchemaVersion> check(Caller caller, Definition definition, @Nullable SchemaVersion base) {
        if (!definition.isBuiltIn()) {
            compiler.requireWithinLimits(definition);
            // An engine that is down does not keep a description from being edited.
            if (base == null || !base.content().equals(SchemaCompiler.contentOf(definition, List.of()))) {
                engines.chosen(definition.engine()).check(definition);
            }
            return List.of();
        }
        SchemaCompiler.Compiled compiled = base == null
                ? compiler.compile(definition, used -> used.isVisibleTo(caller))
                : compiler.compileDraft(caller, base, definition);
        compiled.usable();
        return compiled.uses();
    }
}
