package dev.cairn.schema.jsonschema;

import com.networknt.schema.SchemaException;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import java.time.Duration;

/** A time limit that the work itself keeps, so that no second thread is needed to stop it. For one thread at a time. */
public final class Deadline {
    /** The validator passes on an exception of this family without logging it. */
    static final class Stopped extends SchemaException {
        private static final long serialVersionUID = 1;

        Stopped(String reason) {
            super(reason);
        }

        Refusal asRefusal() {
            return ErrorCode.TOO_COSTLY.because("Validation was stopped: %s.", getMessage());
        }
    }

    private static final int STEPS_PER_LOOK = 64;

    private final Duration limit;
    private final long end;
    private int steps;

    private Deadline(Duration limit) {
        this.limit = limit;
        this.end = System.nanoTime() + limit.toNanos();
    }

    public static Deadline after(Duration limit) {
        return new Deadline(limit);
    }

    public boolean hasPassed() {
        return System.nanoTime() - end > 0;
    }

    /** Counts one small step, and now and then looks at the clock. */
    boolean step() {
        return ++steps % STEPS_PER_LOOK == 0 && hasPassed();
    }

    Stopped stop(String activity) {
        return new Stopped("it reached the time limit of " + limit.toMillis() + " ms " + activity);
    }
}
