package dev.cairn.data.records.schemas;

import dev.cairn.data.model.ItemTransaction;
import dev.cairn.data.records.schemas.ClaimRelease.State;
import dev.cairn.data.records.schemas.SchemaService.Checked;
import dev.cairn.data.records.schemas.SchemaService.Claim;
import dev.cairn.data.records.schemas.SchemaService.Outcome;
import dev.cairn.data.records.schemas.SchemaService.Submission;
import dev.cairn.data.records.schemas.SchemaService.Unusable;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Documents;
import dev.cairn.store.Stored;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The schema service's answers for one request. A transaction never waits for them: one that lacks an answer is
 * abandoned, the service is asked with no transaction or lane held, and the transaction runs again.
 */
public final class Verdicts {
    /** How long a write goes on when, each time, what it has had validated has changed meanwhile. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final class Missing extends RuntimeException {
        private static final long serialVersionUID = 1;

        Missing() {
            super(null, null, false, false);
        }
    }

    private final SchemaService schemas;
    private final Caller caller;
    private final Map<Submission, Outcome> answers = new HashMap<>();
    private final Set<Submission> wanted = new LinkedHashSet<>();
    private final Set<Claim> lost = new HashSet<>();
    private final Set<String> claimed = new HashSet<>();

    Verdicts(SchemaService schemas, Caller caller) {
        this.schemas = schemas;
        this.caller = caller;
    }

    /** One outcome for each submission, under claims that hold if the transaction commits. */
    public List<Outcome> validateAndHold(ItemTransaction transaction, List<Submission> submissions) {
        wanted.addAll(submissions);
        List<Outcome> outcomes =
                submissions.stream().map(answers::get).filter(Objects::nonNull).toList();
        outcomes.stream()
                .flatMap(Verdicts::claimOf)
                .distinct()
                .filter(claim -> !hold(transaction, claim))
                .forEach(lost::add);
        if (outcomes.size() < submissions.size() || !lost.isEmpty()) {
            throw new Missing();
        }
        return outcomes;
    }

    /** The full id of a schema that the caller may see, claimed as by {@link #validateAndHold}. */
    public String resolveAndHold(ItemTransaction transaction, String ref, String pointer) {
        Outcome outcome = validateAndHold(transaction, List.of(new Submission(ref, false, List.of(), null)))
                .get(0);
        if (outcome instanceof Unusable unusable) {
            throw unusable.why().at(pointer);
        }
        return ((Checked) outcome).claim().schema();
    }

    /** Every version that the request has claimed, whether or not it came to use it. */
    public Set<String> claimed() {
        return claimed;
    }

    /** Runs the transaction until it has had all the answers that it wants. */
    public <T> T around(Supplier<T> transaction) {
        long giveUp = 0;
        for (int round = 0; ; round++) {
            try {
                return transaction.get();
            } catch (Missing missing) {
                if (round == 1) {
                    giveUp = System.nanoTime() + PATIENCE.toNanos();
                } else if (round > 1 && System.nanoTime() - giveUp > 0) {
                    throw ErrorCode.UNAVAILABLE.because(
                            "Others keep changing the record while it is validated. Try again shortly.");
                }
                ask();
            }
        }
    }

    private void ask() {
        lost.forEach(schemas::release);
        answers.keySet().retainAll(wanted);
        answers.values().removeIf(outcome -> claimOf(outcome).anyMatch(lost::contains));
        List<Submission> open = wanted.stream()
                .filter(submission -> !answers.containsKey(submission))
                .toList();
        lost.clear();
        wanted.clear();
        Iterator<Submission> asked = open.iterator();
        for (Outcome outcome : schemas.validate(caller, open)) {
            answers.put(asked.next(), outcome);
            claimOf(outcome).forEach(claim -> claimed.add(claim.schema()));
        }
    }

    private static Stream<Claim> claimOf(Outcome outcome) {
        return outcome instanceof Checked checked ? Stream.of(checked.claim()) : Stream.empty();
    }

    private static boolean hold(Documents transaction, Claim claim) {
        Optional<Stored<ClaimRelease>> release = ClaimRelease.ALL.get(transaction, claim.id());
        State state = release.map(stored -> stored.value().state()).orElse(State.CALLED_OFF);
        if (state == State.PROPOSED) {
            ClaimRelease.ALL.replace(
                    transaction, release.orElseThrow(), new ClaimRelease(claim.id(), State.CALLED_OFF));
        }
        return state != State.FINAL;
    }
}
