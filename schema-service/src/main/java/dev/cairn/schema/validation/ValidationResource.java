package dev.cairn.schema.validation;

import dev.cairn.json.JsonText;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.LargeBody;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.Verdict;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/schemas")
@Tag(name = "Schemas")
public final class ValidationResource {
    public record ValidationRequest(JsonText metadata) {}

    private final Catalogue catalogue;
    private final Validators validators;
    private final Checks checks;
    private final CurrentRequest request;

    ValidationResource(Catalogue catalogue, Validators validators, Checks checks, CurrentRequest request) {
        this.catalogue = catalogue;
        this.validators = validators;
        this.checks = checks;
        this.request = request;
    }

    @POST
    @Path("{ref}/validate")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.READ)
    @Operation(summary = "Validate metadata without storing it")
    public Verdict validate(@RestPath String ref, ValidationRequest body) {
        return validators.of(catalogue.visible(request.caller(), ref).value()).judge(body.metadata());
    }

    @POST
    @Path("check")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.READ)
    @Operation(summary = "Try a definition, and instances against it, without storing anything")
    public Checks.CheckResult check(@LargeBody Checks.CheckRequest body) {
        return checks.check(request.caller(), body);
    }
}
