package dev.cairn.platform.errors;

import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.CountedEvent;
import dev.cairn.store.DuplicateKeyException;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.StoreUnavailableException;
import java.util.List;
import org.jboss.logging.Logger;

/** An expected failure, to be shown to the caller. It has no stack trace, since it is no fault of the code. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final Logger LOG = Logger.getLogger(Refusal.class);

    private final ErrorCode code;
    private final String detail;
    private final transient List<Violation> violations;

    public Refusal(ErrorCode code, String detail, List<Violation> violations) {
        super(detail, null, false, false);
        this.code = code;
        this.detail = detail;
        this.violations = List.copyOf(violations);
    }

    /** What the caller is told of any failure. One that was not expected is logged, and its message kept back. */
    public static Refusal of(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal;
        } else if (failure instanceof MalformedJsonException malformed) {
            return (malformed.isTooDeep() ? ErrorCode.TOO_LARGE : ErrorCode.MALFORMED)
                    .because("The JSON was not accepted: %s", malformed.getMessage())
                    .with(List.of(new Violation(malformed.path(), malformed.reason())));
        } else if (failure instanceof QueryRefusedException refused) {
            ErrorCode code = switch (refused.reason()) {
                case MALFORMED -> ErrorCode.MALFORMED;
                case TOO_COSTLY -> ErrorCode.TOO_COSTLY;
            };
            return code.because("%s", refused.getMessage());
        } else if (failure instanceof DuplicateKeyException || failure instanceof StaleRevisionException) {
            return ErrorCode.CONFLICT.because("Another request changed the same thing at the same time. Try again.");
        } else if (failure instanceof StoreUnavailableException) {
            CountedEvent.STORE_UNAVAILABLE.count();
            LOG.warnf("The store is unavailable: %s", failure.getMessage());
            return ErrorCode.UNAVAILABLE.because("The store is not available. Try again shortly.");
        }
        LOG.error("Unexpected failure", failure);
        return ErrorCode.INTERNAL.because("Cairn failed unexpectedly. Give the correlation id to its operator.");
    }

    public ErrorCode code() {
        return code;
    }

    public String detail() {
        return detail;
    }

    public List<Violation> violations() {
        return violations;
    }

    public Refusal with(List<Violation> faults) {
        return new Refusal(code, detail, faults);
    }

    /** Points at the field of the request that the detail is about. */
    public Refusal at(String pointer) {
        return with(List.of(new Violation(pointer, detail)));
    }
}
