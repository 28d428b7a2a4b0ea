package dev.cairn.data.records.schemas;

import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.errors.Violation;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.query.Page;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the rules need of the schema service. Every method is refused as unavailable while that is down. */
public interface SchemaService {
    /**
     * Documents to check against one schema.
     *
     * @param established the user reaches the schema through a record or collection, and need not be allowed to see it
     * @param draft a definition to try in place of the stored one; without one, the version is claimed
     */
    record Submission(
            String schema,
            boolean established,
            List<JsonText> documents,
            @Nullable Draft draft) {}

    /** The options are a JSON object of those that differ from the stored version's. */
    record Draft(JsonText definition, JsonText options) {}

    sealed interface Outcome {}

    record Checked(Claim claim, List<Verdict> verdicts) implements Outcome {}

    record Unusable(Refusal why) implements Outcome {}

    /** An {@code undecided} verdict, as when the time limit ended the check, is not valid. */
    record Verdict(
            boolean valid, List<Violation> errors, @Nullable Refusal undecided) {}

    /** The id stays the same until the claim is released, and never comes back. */
    record Claim(String schema, String id) {}

    /** One outcome for each submission, from one call. */
    List<Outcome> validate(Caller caller, List<Submission> submissions);

    /** The schema as its own service shows it, for someone who reaches it through a record. */
    JsonText describe(Caller caller, String schema, boolean resolve);

    /** The same, with all that it refers to, for someone who must be allowed to see the schema itself. */
    JsonText describeIfVisible(Caller caller, String ref);

    Optional<Claim> claimOn(String schema);

    Page<Claim> claims(@Nullable String cursor);

    void reportUse(Claim claim, long records);

    void release(Claim claim);
}
