package dev.cairn.platform.errors;

import com.google.errorprone.annotations.FormatMethod;
import io.grpc.Status.Code;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Every way in which a request can fail, with its status in both protocols. The lower-case name is its public code. */
public enum ErrorCode {
    MALFORMED(400, Code.INVALID_ARGUMENT),
    UNSUPPORTED_PROTOCOL(400, Code.FAILED_PRECONDITION),
    UNAUTHENTICATED(401, Code.UNAUTHENTICATED),
    /** The caller may see the thing, but not do this to it. */
    FORBIDDEN(403, Code.PERMISSION_DENIED),
    /** Absent, or not visible: the two must look the same. */
    NOT_FOUND(404, Code.NOT_FOUND),
    METHOD_NOT_ALLOWED(405, Code.UNIMPLEMENTED),
    NOT_ACCEPTABLE(406, Code.INVALID_ARGUMENT),
    CONFLICT(409, Code.FAILED_PRECONDITION),
    ALREADY_EXISTS(409, Code.ALREADY_EXISTS),
    STALE(412, Code.ABORTED),
    TOO_LARGE(413, Code.RESOURCE_EXHAUSTED),
    UNSUPPORTED_MEDIA_TYPE(415, Code.INVALID_ARGUMENT),
    /** Fails its schema. */
    INVALID(422, Code.INVALID_ARGUMENT),
    /** A validation or search that was stopped at its limit. Repeating it will not help. */
    TOO_COSTLY(422, Code.RESOURCE_EXHAUSTED),
    RATE_LIMITED(429, Code.RESOURCE_EXHAUSTED),
    INTERNAL(500, Code.INTERNAL),
    UNIMPLEMENTED(501, Code.UNIMPLEMENTED),
    UNAVAILABLE(503, Code.UNAVAILABLE),
    OUT_OF_SPACE(507, Code.RESOURCE_EXHAUSTED);

    private final int httpStatus;
    private final Code grpcStatus;

    ErrorCode(int httpStatus, Code grpcStatus) {
        this.httpStatus = httpStatus;
        this.grpcStatus = grpcStatus;
    }

    public int httpStatus() {
        return httpStatus;
    }

    public Code grpcStatus() {
        return grpcStatus;
    }

    /** The detail names the cause and, where it can, what to do. */
    @FormatMethod
    public Refusal because(String detail, @Nullable Object... arguments) {
        return new Refusal(this, String.format(Locale.ROOT, detail, arguments), List.of());
    }
}
