package dev.cairn.data.tasks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.cairn.data.tasks.Task.State;
import dev.cairn.platform.CountedEvent;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Store;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Path;
import io.micrometer.core.instrument.Metrics;
import io.quarkus.arc.All;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jboss.logging.Logger;

/**
 * Runs tasks a step at a time. Each step ends by writing the task at the revision last seen, so a runner finds out
 * within one step that its task was cancelled, or taken over after its lease ran out.
 */
@Singleton
public final class TaskRunner {
    private static final Logger LOG = Logger.getLogger(TaskRunner.class);
    private static final Duration LEASE = Duration.ofSeconds(45);
    private static final Duration PAUSE_WHILE_UNAVAILABLE = Duration.ofSeconds(5);
    private static final Duration KEPT_FOR = Duration.ofDays(30);
    private static final Filter UNFINISHED = Path.of("state").isOneOf(List.of("queued", "running"));

    /** After this long a task goes back in the queue, so that a long one does not hold up the others. */
    private static final Duration TURN = Duration.ofSeconds(3);

    private final Store store;
    private final Clock clock;
    private final Map<String, Job> jobs;
    private final AtomicInteger lastSeenWaiting = new AtomicInteger();

    public TaskRunner(Store store, Clock clock, @All List<Job> jobs) {
        this.store = store;
        this.clock = clock;
        this.jobs = jobs.stream().collect(toMap(Job::kind, job -> job));
        Metrics.gauge("cairn.tasks.waiting", lastSeenWaiting);
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    public void runWaiting() {
        try {
            for (List<Stored<Task>> waiting = waiting(); !waiting.isEmpty(); waiting = waiting()) {
                waiting.forEach(this::takeTurn);
            }
        } catch (StoreUnavailableException e) {
            LOG.debugf("Tasks wait for the store: %s", e.getMessage());
        }
    }

    /** Lets a request finish small work itself. Whatever is left after one turn goes on in the background. */
    public TaskReply start(Caller owner, String id) {
        Stored<Task> task = Tasks.visible(store, owner, id);
        if (task.value().state() == State.QUEUED) {
            takeTurn(task);
        }
        return TaskReply.of(Tasks.visible(store, owner, id).value());
    }

    public TaskReply cancel(Caller caller, String id) {
        return store.transaction(transaction -> {
            Stored<Task> stored = Tasks.visible(transaction, caller, id);
            Task task = stored.value();
            if (task.isOver()) {
                return TaskReply.of(task);
            }
            if (jobs.containsKey(task.kind()) && !jobs.get(task.kind()).cancellable()) {
                throw ErrorCode.CONFLICT.because("This task cannot stop half-way. Let it finish, then undo it.");
            }
            Task cancelled = task.ended(State.CANCELLED, task.progress(), null, clock.instant());
            return TaskReply.of(Task.ALL.replace(transaction, stored, cancelled).value());
        });
    }

    @Scheduled(every = "1h", delayed = "5m")
    void forgetOld() {
        Filter old = Path.of("created").isBefore(clock.instant().minus(KEPT_FOR));
        Task.ALL.deleteMatching(store, Filter.and(old, Filter.not(UNFINISHED)));
        // These go a day later, so that an undo which began in time has them to its end.
        Filter older = Path.of("created").isBefore(clock.instant().minus(KEPT_FOR.plusDays(1)));
        TaskStep.ALL.deleteMatching(store, older);
        TaskRefusal.ALL.deleteMatching(store, older);
    }

    private List<Stored<Task>> waiting() {
        // During an upgrade, a task of a new kind waits for a replica that knows it.
        Filter free = Filter.and(UNFINISHED, Path.of("leaseEnd").isBefore(clock.instant()));
        List<Stored<Task>> waiting = Task.ALL
                .scan(store, free)
                .filter(task -> jobs.containsKey(task.value().kind()))
                .toList();
        lastSeenWaiting.set(waiting.size());
        return waiting;
    }

    private void takeTurn(Stored<Task> waiting) {
        Instant start = clock.instant();
        try {
            Stored<Task> task = Task.ALL.replace(
                    store, waiting, waiting.value().running(waiting.value().progress(), start, start.plus(LEASE)));
            do {
                task = Task.ALL.replace(store, task, step(task.value(), start.plus(TURN)));
            } while (task.value().leaseEnd().isAfter(clock.instant().plus(PAUSE_WHILE_UNAVAILABLE)));
            if (task.value().isOver()) {
                (task.value().state() == State.DONE ? CountedEvent.TASK_DONE : CountedEvent.TASK_FAILED).count();
            }
        } catch (StaleRevisionException e) {
            LOG.debugf("Task %s was cancelled, or another replica has it", waiting.key());
        }
    }

    /** The task after one more step. It keeps a whole lease only if this runner is to go on with it. */
    private Task step(Task task, Instant turnEnd) {
        Job job = requireNonNull(jobs.get(task.kind()));
        try {
            Progress reached = job.step(Caller.standIn(task.owner(), task.admin()), task.input(), task.progress());
            Instant now = clock.instant();
            return reached.cursor() == null
                    ? task.ended(State.DONE, reached, null, now)
                    : task.running(reached, now, now.isBefore(turnEnd) ? now.plus(LEASE) : now);
        } catch (RuntimeException failure) {
            Refusal refusal = Refusal.of(failure);
            Instant now = clock.instant();
            return (refusal.code() == ErrorCode.UNAVAILABLE || !job.cancellable())
                    ? task.running(task.progress(), now, now.plus(PAUSE_WHILE_UNAVAILABLE))
                    : task.ended(State.FAILED, task.progress(), Problem.of(refusal), now);
        }
    }
}
