package dev.cairn.schema.evolution;

import dev.cairn.platform.identity.Caller;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.Definition;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.engines.Engines;
import dev.cairn.schema.jsonschema.JsonSchema;
import dev.cairn.schema.validation.SchemaCompiler;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Says what a new definition would mean for the data of a stored version. */
@Singleton
public final class Evolution {
    private static final Duration TIME_EACH_WAY = Duration.ofSeconds(5);

    private final Catalogue catalogue;
    private final SchemaCompiler compiler;
    private final Engines engines;

    public Evolution(Catalogue catalogue, SchemaCompiler compiler, Engines engines) {
        this.catalogue = catalogue;
        this.compiler = compiler;
        this.engines = engines;
    }

    public Compatibility compare(Caller caller, String ref, Definition.Draft request) {
        SchemaVersion version = catalogue.visible(caller, ref).value();
        Definition stored = catalogue.definitionOf(version);
        Definition draft = stored.with(request);
        if (draft.equals(stored)) {
            return Compatibility.SAME;
        }
        if (draft.isBuiltIn()) {
            JsonSchema next = compiler.compileDraft(caller, version, draft).usable();
            if (stored.isBuiltIn()) {
                return Compatibility.between(compiler.stored(version), next, TIME_EACH_WAY);
            }
        } else {
            engines.chosen(draft.engine()).check(draft);
        }
        return Compatibility.unknown("the definitions of an outside engine cannot be compared");
    }
}
