package dev.cairn.data.sharing.collections;

import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/topics")
@Tag(name = "Collections")
public final class TopicsResource {
    private final Topics topics;
    private final CurrentRequest request;

    TopicsResource(Topics topics, CurrentRequest request) {
        this.topics = topics;
        this.request = request;
    }

    @GET
    @Access(Rule.ANYONE)
    @Operation(summary = "List the topics of the public catalogue, one level at a time")
    public Page<Topics.Topic> list(@RestQuery @Nullable String under, @BeanParam PagingParameters page) {
        return topics.under(request.caller(), under, page.paging());
    }

    @GET
    @Path("/{topic}")
    @Access(Rule.ANYONE)
    @Operation(summary = "List the collections published under a topic")
    public Page<CollectionReply> collections(@RestPath String topic, @BeanParam PagingParameters page) {
        return topics.collections(request.caller(), topic, page.paging());
    }
}
