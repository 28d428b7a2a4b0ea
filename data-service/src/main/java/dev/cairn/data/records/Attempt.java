package dev.cairn.data.records;

import static java.util.Objects.requireNonNull;

import dev.cairn.data.model.DataRecord;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.errors.Refusal;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One item of a write on its way through the checks. The first refusal ends it. */
public final class Attempt {
    private @Nullable Proposal proposal;
    private @Nullable Refusal refusal;

    Attempt(Supplier<Proposal> proposer) {
        try {
            proposal = proposer.get();
        } catch (Refusal | MalformedJsonException refused) {
            refusal = Refusal.of(refused);
        }
    }

    public Optional<Refusal> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** Throws the refusal, if there was one. */
    public DataRecord record() {
        return proposal().after();
    }

    boolean isAlive() {
        return refusal == null;
    }

    Proposal proposal() {
        if (refusal != null) {
            throw refusal;
        }
        return requireNonNull(proposal);
    }

    void advance(UnaryOperator<Proposal> check) {
        try {
            proposal = check.apply(proposal());
        } catch (Refusal refused) {
            refusal = refused;
        }
    }
}
