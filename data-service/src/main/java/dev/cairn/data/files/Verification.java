package dev.cairn.data.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.files.contents.Checksums;
import dev.cairn.data.model.RecordFile;
import dev.cairn.data.model.Role;
import dev.cairn.data.tasks.Job;
import dev.cairn.data.tasks.Progress;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.json.JsonText;
import dev.cairn.platform.Ids;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads stored files back and compares them with their checksums. It changes nothing. */
@Singleton
public final class Verification implements Job {
    private static final Duration STEP = Duration.ofSeconds(2);
    private static final int MAX_LISTED = 1000;
    private static final int FILES_PER_STEP = 200;

    /** Without a record, every file of the installation. */
    public record VerificationRequest(@Nullable String record) {}

    /** The run tells this task's half-read files from another's. */
    record Input(@Nullable String record, String run) {}

    record Damage(String record, String path, String content, String cause) {}

    record Findings(long checked, long bytes, long damaged, List<Damage> files) {
        Findings with(RecordFile file, @Nullable String cause) {
            List<Damage> listed = new ArrayList<>(files);
            if (cause != null && listed.size() < MAX_LISTED) {
                listed.add(new Damage(file.record(), file.path().text(), requireNonNull(file.content()), cause));
            }
            return new Findings(checked + 1, bytes + file.bytes(), damaged + (cause == null ? 0 : 1), listed);
        }
    }

    private final Catalogue catalogue;
    private final Checksums checksums;
    private final Tasks tasks;

    public Verification(Catalogue catalogue, Checksums checksums, Tasks tasks) {
        this.catalogue = catalogue;
        this.checksums = checksums;
        this.tasks = tasks;
    }

    public TaskReply submit(Caller caller, VerificationRequest request, Idempotency idempotency) {
        String ref = request.record();
        if (ref == null && !caller.admin()) {
            throw ErrorCode.FORBIDDEN.because("Only an admin may verify every file. Name a record.");
        }
        return catalogue.transaction(caller, view -> {
            Input input =
                    new Input(ref == null ? null : view.record(ref, Role.READER).key(), Ids.next("v"));
            return idempotency.run(
                    view.transaction(), TaskReply.class, () -> tasks.submit(view.transaction(), caller, kind(), input));
        });
    }

    @Override
    public String kind() {
        return "verify-files";
    }

    /** The cursor is a dot and the store's cursor before the next file. A large file takes several steps. */
    @Override
    public Progress step(Caller owner, JsonText given, Progress progress) {
        Input input = given.as(Input.class);
        CallerView view = catalogue.seenBy(owner);
        Filter scope = Filter.and(
                Value.Path.of("content").exists(),
                input.record() == null
                        ? Filter.EVERYTHING
                        : RecordFile.of(view.record(input.record(), Role.READER).key()));
        Progress reached = progress.outOf(() -> RecordFile.ALL.count(view.documents(), scope));
        Findings findings = progress.result() == null
                ? new Findings(0, 0, 0, List.of())
                : progress.result().as(Findings.class);
        long before = findings.checked();
        String cursor = requireNonNullElse(progress.cursor(), ".");
        long end = System.nanoTime() + STEP.toNanos();
        while (cursor != null && System.nanoTime() - end < 0 && findings.checked() - before < FILES_PER_STEP) {
            Page<Stored<RecordFile>> next = RecordFile.ALL.find(
                    view.documents(), Paging.of(1, cursor.substring(1)).over(scope));
            Optional<Findings> more = next.items().isEmpty()
                    ? Optional.of(findings)
                    : check(view.documents(), input.run(), next.items().get(0), findings);
            if (more.isEmpty()) {
                break;
            }
            findings = more.get();
            cursor = next.nextCursor() == null ? null : "." + next.nextCursor();
        }
        return reached.advanced((int) (findings.checked() - before), cursor, JsonText.of(findings));
    }

    /** Empty if the file is not yet read to its end. */
    private Optional<Findings> check(DocumentReader in, String task, Stored<RecordFile> stored, Findings findings) {
        RecordFile file = stored.value();
        String content = requireNonNull(file.content());
        String cause;
        try {
            Optional<String> actual =
                    checksums.upTo(task + content, content, file.bytes(), STEP).map(Checksums::hex);
            if (actual.isEmpty()) {
                return Optional.empty();
            }
            cause = actual.get().equals(file.sha256())
                    ? null
                    : "Its SHA-256 is " + actual.get() + ", and should be " + file.sha256() + ".";
        } catch (Refusal unreadable) {
            if (unreadable.code() == ErrorCode.UNAVAILABLE) {
                throw unreadable;
            }
            cause = unreadable.detail();
        }
        checksums.forget(task + content);
        boolean removedMeanwhile =
                cause != null && !RecordFile.ALL.get(in, stored.key()).equals(Optional.of(stored));
        return Optional.of(findings.with(file, removedMeanwhile ? null : cause));
    }
}
