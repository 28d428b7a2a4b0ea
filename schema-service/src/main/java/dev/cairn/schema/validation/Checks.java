package dev.cairn.schema.validation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.NullNode;
import dev.cairn.json.JsonText;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.errors.Violation;
import dev.cairn.platform.identity.Caller;
import dev.cairn.schema.catalogue.Definition;
import dev.cairn.schema.catalogue.Validator;
import dev.cairn.schema.catalogue.Verdict;
import dev.cairn.schema.jsonschema.Deadline;
import dev.cairn.schema.jsonschema.JsonSchema;
import dev.cairn.schema.jsonschema.MissingResource;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tries a definition, and instances against it, without storing anything. */
@Singleton
public final class Checks {
    private static final Duration WHOLE_CHECK = Duration.ofSeconds(30);

    public record CheckRequest(
            JsonText definition,
            @Nullable Map<String, JsonText> resources,
            @Nullable String dialect,
            @Nullable Boolean assertFormat,
            @Nullable String engine,
            @Nullable List<@Nullable JsonText> instances)
            implements Definition.Fields {}

    /**
     * The verdicts of a check.
     *
     * @param valid whether the definition can be used
     * @param results one for each instance, if it can
     */
    public record CheckResult(
            boolean valid, List<Violation> errors, List<Verdict> results, List<MissingResource> missing) {}

    private static final JsonText NULL = JsonText.of(NullNode.getInstance());

    private final SchemaCompiler compiler;
    private final Validators validators;
    private final Limits limits;

    public Checks(SchemaCompiler compiler, Validators validators, Limits limits) {
        this.compiler = compiler;
        this.validators = validators;
        this.limits = limits;
    }

    public CheckResult check(Caller caller, CheckRequest request) {
        List<JsonText> instances = request.instances() == null
                ? List.of()
                : request.instances().stream()
                        .map(instance -> requireNonNullElse(instance, NULL))
                        .toList();
        if (instances.size() > limits.batchRecords()
                || instances.stream().anyMatch(instance -> instance.size() > limits.metadataBytes())) {
            throw ErrorCode.TOO_LARGE.because(
                    "A check takes at most %,d instances of at most %,d bytes each.",
                    limits.batchRecords(), limits.metadataBytes());
        }
        Definition definition = Definition.of(request);
        try {
            return definition.isBuiltIn()
                    ? builtIn(caller, definition, instances)
                    : judged(validators.ofExternal(definition), instances, List.of());
        } catch (Refusal refusal) {
            if (refusal.code() != ErrorCode.INVALID || refusal.violations().isEmpty()) {
                throw refusal;
            }
            return new CheckResult(false, refusal.violations(), List.of(), List.of());
        }
    }

    private CheckResult builtIn(Caller caller, Definition definition, List<JsonText> instances) {
        JsonSchema.Inspection inspection =
                compiler.compile(definition, used -> used.isVisibleTo(caller)).inspection();
        return inspection.faults().isEmpty()
                ? judged(validators.of(inspection.schema()), instances, inspection.missing())
                : new CheckResult(false, inspection.faults(), List.of(), inspection.missing());
    }

    private static CheckResult judged(Validator validator, List<JsonText> instances, List<MissingResource> missing) {
        try (validator) {
            Deadline whole = Deadline.after(WHOLE_CHECK);
            List<Verdict> results = new ArrayList<>();
            for (JsonText instance : instances) {
                if (whole.hasPassed()) {
                    throw ErrorCode.TOO_COSTLY.because(
                            "A check stops after %d s. Send fewer instances.", WHOLE_CHECK.toSeconds());
                }
                results.add(validator.judge(instance));
            }
            return new CheckResult(true, List.of(), results, missing);
        }
    }
}
