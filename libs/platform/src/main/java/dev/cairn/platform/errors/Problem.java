package dev.cairn.platform.errors;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.platform.Correlation;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A refusal as JSON, by RFC 9457. The annotation puts it in the API description, as no route returns it. */
@Schema
public record Problem(
        String type,
        String title,
        int status,
        ErrorCode code,
        String detail,
        String correlationId,
        @Nullable List<Violation> errors) {

    public static final String MEDIA_TYPE = "application/problem+json";

    public static Problem of(Refusal refusal) {
        ErrorCode code = refusal.code();
        String name = code.name().toLowerCase(Locale.ROOT);
        return new Problem(
                "urn:cairn:problem:" + name,
                code.name().charAt(0) + name.substring(1).replace('_', ' '),
                code.httpStatus(),
                code,
                refusal.detail(),
                Correlation.current(),
                refusal.violations().isEmpty() ? null : refusal.violations());
    }

    public Refusal toRefusal() {
        return new Refusal(code, detail, requireNonNullElse(errors, List.of()));
    }
}
