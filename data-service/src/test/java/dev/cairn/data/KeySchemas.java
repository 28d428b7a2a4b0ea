package dev.cairn.data;

import dev.cairn.data.records.schemas.SchemaService;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Violation;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.query.Page;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A schema service in which a definition is the name of the one key that metadata must have. */
public final class KeySchemas implements SchemaService {
    private final Map<String, String> keys = new HashMap<>();
    private final Map<String, JsonText> definitions = new HashMap<>();
    private final Map<String, Claim> claims = new HashMap<>();
    private final Map<String, Long> reported = new HashMap<>();

    private volatile Runnable beforeValidating = () -> {};

    /** Gives the new schema's id. */
    public synchronized String requiring(String key) {
        String id = Lab.newName() + ":0";
        keys.put(id, key);
        return id;
    }

    /** Shown with a JSON Schema, which is not what it checks. */
    public synchronized String requiring(String key, JsonText definition) {
        String id = requiring(key);
        definitions.put(id, definition);
        return id;
    }

    /** False while it is claimed. */
    public synchronized boolean delete(String id) {
        return !claims.containsKey(id) && keys.remove(id) != null;
    }

    /** Runs at the start of each validation, as an engine's slow work would. */
    public void beforeValidating(Runnable work) {
        beforeValidating = work;
    }

    @Override
    public List<Outcome> validate(Caller caller, List<Submission> submissions) {
        beforeValidating.run();
        return submissions.stream().map(this::check).toList();
    }

    private synchronized Outcome check(Submission submission) {
        String id = submission.schema();
        if (!keys.containsKey(id)) {
            return new Unusable(ErrorCode.NOT_FOUND.because("There is no schema %s.", id));
        }
        String key = submission.draft() == null
                ? keys.get(id)
                : submission.draft().definition().as(String.class);
        Claim claim = submission.draft() == null
                ? claims.computeIfAbsent(id, unused -> new Claim(id, Lab.newName()))
                : new Claim(id, "");
        return new Checked(
                claim,
                submission.documents().stream()
                        .map(document -> verdict(document, key))
                        .toList());
    }

    private static Verdict verdict(JsonText document, String key) {
        boolean valid = document.tree().has(key);
        return new Verdict(valid, valid ? List.of() : List.of(new Violation("/" + key, "is required")), null);
    }

    @Override
    public synchronized JsonText describe(Caller caller, String schema, boolean resolve) {
        return JsonText.of(keys.get(schema));
    }

    @Override
    public synchronized JsonText describeIfVisible(Caller caller, String ref) {
        return JsonText.of(Map.of("id", ref, "engine", "json-schema", "definition", definitions.get(ref)));
    }

    @Override
    public synchronized Optional<Claim> claimOn(String schema) {
        return Optional.ofNullable(claims.get(schema));
    }

    @Override
    public synchronized Page<Claim> claims(String cursor) {
        return new Page<>(List.copyOf(claims.values()), null);
    }

    @Override
    public synchronized void reportUse(Claim claim, long records) {
        reported.put(claim.schema(), records);
    }

    public synchronized Long reportedUse(String schema) {
        return reported.get(schema);
    }

    @Override
    public synchronized void release(Claim claim) {
        claims.remove(claim.schema(), claim);
    }
}
