package dev.cairn.data.api.graphql;

import dev.cairn.json.JsonText;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.errors.Refusal;
import graphql.ExecutionResult;
import graphql.execution.AbortExecutionException;
import graphql.execution.DataFetcherResult;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimpleInstrumentationContext;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecuteOperationParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldParameters;
import graphql.language.OperationDefinition;
import graphql.schema.DataFetcher;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The limits of one request. Depth and breadth are checked before anything runs. Cost is counted as the work is done,
 * since an estimate would have to assume that every list is full, and refuse most good queries.
 */
final class Budget extends SimplePerformantInstrumentation {
    private static final int MAX_FIELDS = 5000;
    private static final int BYTES_PER_POINT = 128;

    private final Limits limits;
    private final long start = System.nanoTime();
    private long spent;
    private boolean writes;
    private @Nullable Refusal overrun;

    Budget(Limits limits) {
        this.limits = limits;
    }

    /** Why the request was stopped, if it was. */
    Optional<Refusal> overrun() {
        return Optional.ofNullable(overrun);
    }

    static long costOf(@Nullable Object value) {
        if (value instanceof DataFetcherResult<?> result) {
            return costOf(result.getData());
        } else if (value instanceof List<?> list) {
            return 1 + list.stream().mapToLong(Budget::costOf).sum();
        } else if (value instanceof JsonText json) {
            return 1L + json.size() / BYTES_PER_POINT;
        }
        return 1L + (value instanceof String text ? text.length() / BYTES_PER_POINT : 0);
    }

    void spend(long cost) {
        spent += cost;
        String kept = writes ? " The changes made up to that point stay." : "";
        if (spent > limits.graphqlCost()) {
            throw stop(ErrorCode.TOO_COSTLY.because(
                    "The operation costs more than %,d. Lower its limits, or ask for fewer fields.%s",
                    limits.graphqlCost(), kept));
        } else if (System.nanoTime() - start > limits.graphqlTime().toNanos()) {
            throw stop(ErrorCode.TOO_COSTLY.because(
                    "The operation took more than %d s. Split it.%s",
                    limits.graphqlTime().toSeconds(), kept));
        }
    }

    @Override
    public InstrumentationContext<ExecutionResult> beginExecuteOperation(
            InstrumentationExecuteOperationParameters parameters, InstrumentationState state) {
        ExecutionContext execution = parameters.getExecutionContext();
        writes = execution.getOperationDefinition().getOperation() == OperationDefinition.Operation.MUTATION;
        Extent extent = Extent.of(execution.getOperationDefinition(), execution.getFragmentsByName());
        if (extent.depth() > limits.graphqlDepth() || extent.fields() > MAX_FIELDS) {
            throw stop(ErrorCode.TOO_LARGE.because(
                    "An operation has at most %d levels and %,d fields, with its fragments written out.",
                    limits.graphqlDepth(), MAX_FIELDS));
        }
        return SimpleInstrumentationContext.noOp();
    }

    /** Thrown here, outside any fetcher, the exception ends the whole execution. */
    @Override
    public InstrumentationContext<Object> beginFieldExecution(
            InstrumentationFieldParameters parameters, InstrumentationState state) {
        spend(0);
        return SimpleInstrumentationContext.noOp();
    }

    @Override
    public DataFetcher<?> instrumentDataFetcher(
            DataFetcher<?> fetcher, InstrumentationFieldFetchParameters parameters, InstrumentationState state) {
        return environment -> {
            try {
                Object value = fetcher.get(environment);
                spend(costOf(value));
                return value;
            } catch (Refusal refusal) {
                spent += costOf(JsonText.of(Problem.of(refusal))) + costOf(refusal.detail());
                throw refusal;
            }
        };
    }

    private AbortExecutionException stop(Refusal why) {
        overrun = why;
        return new AbortExecutionException(why.detail());
    }
}
