package dev.cairn.platform.grpc;

import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import com.google.protobuf.Message;
import dev.cairn.platform.Correlation;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.operations.TraceSpan;
import dev.cairn.proto.common.v1.GetVersionReply;
import dev.cairn.proto.common.v1.Header;
import io.grpc.Metadata;
import java.util.Optional;

/** The version that this build speaks, and the shape that all envelopes share. */
final class Protocol {
    static final int MAJOR = 1;
    static final int MINOR = 1;

    static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
    static final Metadata.Key<String> SERVICE_CREDENTIAL =
            Metadata.Key.of("cairn-service-credential", Metadata.ASCII_STRING_MARSHALLER);
    static final Metadata.Key<String> TRACE_PARENT =
            Metadata.Key.of(TraceSpan.HEADER, Metadata.ASCII_STRING_MARSHALLER);

    /** For work that outlives its user's token. Believed only beside the service credential. */
    static final Metadata.Key<String> ACTING_FOR =
            Metadata.Key.of("cairn-acting-for", Metadata.ASCII_STRING_MARSHALLER);

    static final Metadata.Key<String> ACTING_AS_ADMIN =
            Metadata.Key.of("cairn-acting-as-admin", Metadata.ASCII_STRING_MARSHALLER);

    private static final int HEADER_FIELD = 1;

    private Protocol() {}

    static GetVersionReply version() {
        return GetVersionReply.newBuilder()
                .setProtocolMajor(MAJOR)
                .setProtocolMinor(MINOR)
                .setRelease(requireNonNullElse(Protocol.class.getPackage().getImplementationVersion(), "unknown"))
                .build();
    }

    static void requireSameMajor(Header header) {
        if (header.getProtocolMajor() != MAJOR) {
            throw ErrorCode.UNSUPPORTED_PROTOCOL.because(
                    "The envelope is of protocol %d.%d, and this service speaks %d.%d. Upgrade the older side.",
                    header.getProtocolMajor(), header.getProtocolMinor(), MAJOR, MINOR);
        }
    }

    static Header headerOf(Message envelope) {
        return (Header) envelope.getField(envelope.getDescriptorForType().findFieldByNumber(HEADER_FIELD));
    }

    /** Empty if there is no payload, or one that this build does not know. */
    static Optional<FieldDescriptor> payloadFieldOf(Message envelope) {
        return Optional.ofNullable(envelope.getOneofFieldDescriptor(payloads(envelope.getDescriptorForType())));
    }

    /** What logs, metrics and traces call a request. */
    static String routeOf(Message envelope) {
        return "gRPC " + payloadFieldOf(envelope).map(FieldDescriptor::getName).orElse("(other)");
    }

    @SuppressWarnings("unchecked") // A message's builder builds that message's type.
    static <E extends Message> E wrap(E prototype, Message payload) {
        Descriptor envelope = prototype.getDescriptorForType();
        FieldDescriptor field = payloads(envelope).getFields().stream()
                .filter(candidate -> candidate.getMessageType().equals(payload.getDescriptorForType()))
                .findFirst()
                .orElseThrow();
        Header header = Header.newBuilder()
                .setProtocolMajor(MAJOR)
                .setProtocolMinor(MINOR)
                .setCorrelationId(Correlation.current())
                .build();
        return (E) prototype
                .newBuilderForType()
                .setField(envelope.findFieldByNumber(HEADER_FIELD), header)
                .setField(field, payload)
                .build();
    }

    private static OneofDescriptor payloads(Descriptor envelope) {
        return envelope.getRealOneofs().get(0);
    }
}
