package dev.cairn.data.api.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.Lab;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One user of one GraphQL API. Single quotes stand for double ones, in queries and in what is expected. */
record Client(Lab lab, GraphQl graphQl, Caller user, String schema) {
    static Client of(Lab lab, Limits limits) {
        var graphQl = new GraphQl(
                lab.catalogue,
                lab.records,
                lab.links,
                lab.trash,
                lab.search,
                lab.statistics,
                lab.index,
                lab.schemas,
                limits);
        return new Client(lab, graphQl, Lab.newUser(), null);
    }

    Client as(Caller other) {
        return new Client(lab, graphQl, other, schema);
    }

    Client typedBy(String id) {
        return new Client(lab, graphQl, user, id);
    }

    GraphQlReply send(String query, String variables) {
        Map<String, JsonNode> values = new HashMap<>();
        Lab.json(variables).tree().forEachEntry(values::put);
        GraphQlRequest request = new GraphQlRequest(query.replace('\'', '"'), null, values, null);
        return schema == null ? graphQl.run(user, request) : graphQl.runTyped(user, schema, request);
    }

    String data(String query) {
        return data(query, "{}");
    }

    String data(String query, String variables) {
        GraphQlReply reply = send(query, variables);
        assertThat(reply.errors()).isNull();
        return reply.data().toString().replace('"', '\'');
    }

    JsonNode at(String query, String pointer) {
        return Lab.json(data(query)).tree().at(pointer);
    }

    List<String> titles(String list) {
        return at("{ found: " + list + " { items { title } } }", "/found/items").findValuesAsText("title");
    }

    ErrorCode refusal(String query) {
        GraphQlReply reply = send(query, "{}");
        assertThat(reply.errors()).as("%s", reply).isNotEmpty();
        return reply.errors().get(0).extensions().code();
    }
}
