package dev.cairn.schema.jsonschema;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.ExecutionConfig;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.SchemaException;
import com.networknt.schema.path.NodePath;
import dev.cairn.json.schema.Bundle;
import dev.cairn.json.schema.Place;
import dev.cairn.platform.errors.ErrorCode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One document against one schema, within limits of time and memory. */
final class Evaluation extends ExecutionContext {
    /** The validator gives a regular expression no context, so this is how one finds its deadline. */
    private static final ThreadLocal<Deadline> DEADLINE = new ThreadLocal<>();

    private static final ExecutionConfig ASSERTING =
            ExecutionConfig.builder().formatAssertionsEnabled(true).build();
    private static final ExecutionConfig ANNOTATING =
            ExecutionConfig.builder().formatAssertionsEnabled(false).build();
    private static final int MAX_ERRORS = 4 * JsonSchema.MAX_VIOLATIONS;
    private static final int MAX_REFERENCES_IN_PLACE = 100;
    private static final long DEEP_STACK_BYTES = 64L << 20;

    private final Deadline deadline;
    private final Deque<Place> entered = new ArrayDeque<>();
    private @Nullable NodePath referencedAt;
    private int referencesInPlace;

    private Evaluation(Place schema, Deadline deadline) {
        super(configFor(schema));
        this.deadline = deadline;
        entered.add(schema);
    }

    static List<Error> run(Place schema, JsonNode document, Deadline deadline) {
        try {
            return attempt(schema, document, deadline);
        } catch (StackOverflowError e) {
            return onDeepStack(() -> attempt(schema, document, deadline));
        }
    }

    static Deadline currentDeadline() {
        return requireNonNull(DEADLINE.get());
    }

    /** Evaluates the target of a reference, under the options of the schema that it belongs to. */
    void enter(Place target, JsonNode value, JsonNode document, NodePath location) {
        NodePath earlierLocation = referencedAt;
        int earlierCount = referencesInPlace;
        ExecutionConfig earlierConfig = getExecutionConfig();
        referencesInPlace = location.equals(earlierLocation) ? earlierCount + 1 : 0;
        if (referencesInPlace > MAX_REFERENCES_IN_PLACE) {
            throw new Deadline.Stopped("the schema's references go round in a loop at \"" + location + "\"");
        }
        referencedAt = location;
        setExecutionConfig(configFor(target));
        entered.addLast(target);
        try {
            ValidatingBundle.evaluatorOf(target).validate(this, value, document, location);
        } finally {
            entered.removeLast();
            setExecutionConfig(earlierConfig);
            referencedAt = earlierLocation;
            referencesInPlace = earlierCount;
        }
    }

    /** The resources through which evaluation has come, outermost first. */
    Stream<Place.Scope> dynamicScope() {
        List<Bundle> bundles =
                entered.stream().map(place -> place.scope().bundle).distinct().toList();
        return getEvaluationSchema().stream()
                .flatMap(schema -> bundles.stream().flatMap(bundle -> bundle.indexed(schema.getSchemaNode()).stream()))
                .map(Place::scope);
    }

    /** The validator calls this before every keyword. */
    @Override
    public void evaluationPathAddLast(String keyword) {
        if (deadline.step()) {
            throw deadline.stop("while applying the schema");
        }
        List<Error> errors = getErrors();
        if (errors.size() > 2 * MAX_ERRORS) {
            errors.subList(MAX_ERRORS, errors.size()).clear();
        }
        super.evaluationPathAddLast(keyword);
    }

    @Override
    public void addError(Error error) {
        if (getErrors().size() < MAX_ERRORS) {
            super.addError(error);
        }
    }

    private static List<Error> attempt(Place schema, JsonNode document, Deadline deadline) {
        Evaluation evaluation = new Evaluation(schema, deadline);
        DEADLINE.set(deadline);
        try {
            ValidatingBundle.evaluatorOf(schema).validate(evaluation, document);
            return evaluation.getErrors();
        } catch (Deadline.Stopped stopped) {
            throw stopped.asRefusal();
        } catch (SchemaException unusable) {
            throw ErrorCode.INVALID.because("Part of the schema cannot be used: %s", unusable.getMessage());
        } finally {
            DEADLINE.remove();
        }
    }

    /** The JDK recurses once for each repeat of a group, so a long string can need more stack than a worker has. */
    private static List<Error> onDeepStack(Callable<List<Error>> work) {
        FutureTask<List<Error>> task = new FutureTask<>(work);
        new Thread(null, task, "deep-validation", DEEP_STACK_BYTES).start();
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ErrorCode.UNAVAILABLE.because("The schema service is stopping. Try again shortly.");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure
                    ? failure
                    : ErrorCode.TOO_COSTLY.because(
                            "Validation was stopped: a pattern or a chain of references nests too deeply for this document.");
        }
    }

    private static ExecutionConfig configFor(Place schema) {
        return schema.assertsFormat() ? ASSERTING : ANNOTATING;
    }
}
