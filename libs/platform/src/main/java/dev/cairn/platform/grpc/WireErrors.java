package dev.cairn.platform.grpc;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.errors.Violation;
import dev.cairn.proto.common.v1.Error;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.ProtoUtils;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Refusals in their protobuf form. */
public final class WireErrors {
    private static final String PREFIX = "ERROR_CODE_";
    private static final Metadata.Key<Error> TRAILER = ProtoUtils.keyForProto(Error.getDefaultInstance());

    /** Clients drop a reply whose trailers pass 8 KiB, and the detail is in them twice. */
    private static final int MAX_TRAILER_BYTES = 3000;

    private static final int MAX_DETAIL_LENGTH = 300;

    private WireErrors() {}

    public static Error toWire(Refusal refusal) {
        return Error.newBuilder()
                .setCode(dev.cairn.proto.common.v1.ErrorCode.valueOf(
                        PREFIX + refusal.code().name()))
                .setDetail(refusal.detail())
                .addAllViolations(toWire(refusal.violations()))
                .build();
    }

    public static List<dev.cairn.proto.common.v1.Violation> toWire(List<Violation> violations) {
        return violations.stream()
                .map(violation -> dev.cairn.proto.common.v1.Violation.newBuilder()
                        .setPath(violation.path())
                        .setMessage(violation.message())
                        .build())
                .toList();
    }

    public static Refusal fromWire(Error error) {
        ErrorCode code = Stream.of(ErrorCode.values())
                .filter(known -> error.getCode().name().equals(PREFIX + known.name()))
                .findFirst()
                .orElse(ErrorCode.INTERNAL);
        return new Refusal(code, error.getDetail(), fromWire(error.getViolationsList()));
    }

    public static List<Violation> fromWire(List<dev.cairn.proto.common.v1.Violation> violations) {
        return violations.stream()
                .map(violation -> new Violation(violation.getPath(), violation.getMessage()))
                .toList();
    }

    static StatusRuntimeException toStatus(Refusal refusal) {
        String detail = refusal.detail().substring(0, Math.min(refusal.detail().length(), MAX_DETAIL_LENGTH));
        Error.Builder error = toWire(refusal).toBuilder().setDetail(detail);
        while (error.build().getSerializedSize() > MAX_TRAILER_BYTES) {
            error.removeViolations(error.getViolationsCount() - 1);
        }
        Metadata trailers = new Metadata();
        trailers.put(TRAILER, error.build());
        return refusal.code().grpcStatus().toStatus().withDescription(detail).asRuntimeException(trailers);
    }

    /** Empty if the call failed on the way, rather than being refused by the service. */
    static Optional<Refusal> fromStatus(StatusRuntimeException failure) {
        return Optional.ofNullable(failure.getTrailers())
                .map(trailers -> trailers.get(TRAILER))
                .map(WireErrors::fromWire);
    }
}
