package dev.cairn.schema.grpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.CountedEvent;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.grpc.WireErrors;
import dev.cairn.platform.identity.Caller;
import dev.cairn.proto.schema.v1.Outcome;
import dev.cairn.proto.schema.v1.Submission;
import dev.cairn.proto.schema.v1.Verdict;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.Definition;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.catalogue.Validator;
import dev.cairn.schema.jsonschema.Deadline;
import dev.cairn.schema.lifecycle.Claims;
import dev.cairn.schema.validation.Validators;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Judges the documents of records about to be written. Once a version is claimed, this costs one small read. */
@Singleton
public final class Submissions {
    private static final int MAX_ATTEMPTS = 5;

    /** Without this, a batch under a runaway pattern would hold its thread for the time limit a thousand times over. */
    private static final int MAX_STOPPED = 2;

    private final Catalogue catalogue;
    private final Validators validators;
    private final Claims claims;

    public Submissions(Catalogue catalogue, Validators validators, Claims claims) {
        this.catalogue = catalogue;
        this.validators = validators;
        this.claims = claims;
    }

    /**
     * A schema that cannot be used fails its own submission; an engine that is down fails the whole call.
     *
     * @param whole the time of the whole call, after which no further submission or document is begun
     */
    public Outcome judge(Caller caller, Submission submission, Deadline whole) {
        for (int attempt = 1; ; attempt++) {
            try {
                return attempt(caller, submission, whole);
            } catch (Refusal refusal) {
                if (refusal.code() == ErrorCode.UNAVAILABLE) {
                    throw refusal;
                }
                if (refusal.code() != ErrorCode.CONFLICT || attempt == MAX_ATTEMPTS) {
                    return Outcome.newBuilder()
                            .setError(WireErrors.toWire(refusal))
                            .build();
                }
            }
        }
    }

    private Outcome attempt(Caller caller, Submission submission, Deadline whole) {
        requireTimeLeft(whole);
        Stored<SchemaVersion> version =
                catalogue.reachable(caller, submission.getSchema(), submission.getAccessEstablished());
        boolean draft = !submission.getDraft().isEmpty();
        Outcome.Builder outcome = Outcome.newBuilder().setSchema(version.key());
        try (Validator validator = draft
                ? validators.ofDraft(caller, version.value(), draftOf(submission))
                : validators.of(version.value())) {
            outcome.addAllVerdicts(verdicts(validator, submission.getDocumentsList(), whole));
        }
        if (submission.getClaim() && !draft) {
            outcome.setClaimId(claims.claim(version)
                    .orElseThrow(() ->
                            ErrorCode.CONFLICT.because("The schema '%s' is being changed. Try again.", version.key())));
        }
        return outcome.build();
    }

    private static Definition.Draft draftOf(Submission submission) {
        ObjectNode fields = Json.object();
        if (!submission.getDraftOptions().isEmpty()) {
            Json.read(submission.getDraftOptions().toByteArray(), JsonNode.class)
                    .forEachEntry(fields::set);
        }
        return Json.convert(
                fields.putPOJO(
                        "definition", JsonText.trusted(submission.getDraft().toByteArray())),
                Definition.Draft.class);
    }

    private static List<Verdict> verdicts(Validator validator, List<ByteString> documents, Deadline whole) {
        List<Verdict> verdicts = new ArrayList<>(documents.size());
        int stopped = 0;
        for (ByteString document : documents) {
            if (stopped == MAX_STOPPED) {
                verdicts.add(failed(ErrorCode.TOO_COSTLY.because(
                        "Not validated: the validation of %d earlier records of this batch had to be stopped.",
                        stopped)));
                continue;
            }
            // A lone record is judged however long its schema took to compile.
            if (!verdicts.isEmpty()) {
                requireTimeLeft(whole);
            }
            try {
                var verdict = validator.judge(JsonText.trusted(document.toByteArray()));
                (verdict.valid() ? CountedEvent.VALIDATION_PASSED : CountedEvent.VALIDATION_FAILED).count();
                verdicts.add(Verdict.newBuilder()
                        .setValid(verdict.valid())
                        .addAllViolations(WireErrors.toWire(verdict.errors()))
                        .build());
            } catch (Refusal refusal) {
                if (refusal.code() != ErrorCode.TOO_COSTLY) {
                    throw refusal;
                }
                stopped++;
                verdicts.add(failed(refusal));
            }
        }
        return verdicts;
    }

    private static void requireTimeLeft(Deadline whole) {
        if (whole.hasPassed()) {
            throw ErrorCode.TOO_COSTLY.because(
                    "Validation was stopped: together, the records take too long. Send fewer, or simplify the schema.");
        }
    }

    private static Verdict failed(Refusal refusal) {
        return Verdict.newBuilder().setError(WireErrors.toWire(refusal)).build();
    }
}
