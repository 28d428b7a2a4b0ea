package dev.cairn.data.api.description;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cairn.json.Json;
import dev.cairn.platform.ServiceSettings;
import dev.cairn.platform.grpc.Channels;
import dev.cairn.platform.grpc.EnvelopeClient;
import dev.cairn.platform.http.openapi.OwnDescription;
import dev.cairn.platform.identity.Caller;
import dev.cairn.proto.auth.v1.AuthServiceGrpc;
import dev.cairn.proto.common.v1.GetOpenApiReply;
import dev.cairn.proto.common.v1.GetOpenApiRequest;
import dev.cairn.proto.schema.v1.SchemaServiceGrpc;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Asks the other two services for their descriptions, so that the whole says what is running now. */
@Singleton
final class DescriptionClient {
    private static final Duration DEADLINE = Duration.ofSeconds(10);

    private final Cache<Boolean, JsonNode> recent =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(1)).build();
    private final EnvelopeClient<?, ?> auth;
    private final EnvelopeClient<?, ?> schema;

    DescriptionClient(Channels channels, ServiceSettings settings) {
        auth = channels.connect(
                "auth",
                settings.authAddress(),
                AuthServiceGrpc.getCallMethod(),
                dev.cairn.proto.auth.v1.CallRequest.getDefaultInstance());
        schema = channels.connect(
                "schema",
                settings.schemaAddress(),
                SchemaServiceGrpc.getCallMethod(),
                dev.cairn.proto.schema.v1.CallRequest.getDefaultInstance());
    }

    JsonNode whole() {
        return recent.get(
                true,
                unused -> new Description(Json.read(OwnDescription.json(), JsonNode.class))
                        .add("Schema", fetch(schema))
                        .add("Auth", fetch(auth))
                        .json());
    }

    private static JsonNode fetch(EnvelopeClient<?, ?> service) {
        GetOpenApiReply reply =
                service.call(GetOpenApiRequest.getDefaultInstance(), GetOpenApiReply.class, Caller.ANONYMOUS, DEADLINE);
        return Json.read(reply.getJson().toByteArray(), JsonNode.class);
    }
}
