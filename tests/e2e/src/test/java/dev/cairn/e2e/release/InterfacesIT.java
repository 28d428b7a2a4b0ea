package dev.cairn.e2e.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import graphql.GraphQL;
import graphql.introspection.IntrospectionQuery;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.UnExecutableSchemaGenerator;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** If this fails, put back what was released. The snapshot of a published release is never made again. */
class InterfacesIT {
    @ParameterizedTest
    @EnumSource
    void whatWorkedInAReleaseStillWorks(PublicInterface described) throws Exception {
        Terms today = described.today();

        assertThat(Snapshot.all()).isNotEmpty().allSatisfy(release -> {
            List<String> released = Files.readAllLines(release.file(described));
            assertThat(released).isNotEmpty();
            assertThat(today.breaksOf(Terms.of(released)))
                    .as("breaks of %s", release)
                    .isEmpty();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            COMMANDS | cairn up --port: takes a value
            SETTINGS | CAIRN_TRASH_KEPT_FOR: defaults to P30D
            SETTINGS | CAIRN_TOKEN: is known to the Python client
            GRAPHQL  | plain Query.records(where): takes String
            """)
    void theLossOfOneReleasedLineIsFound(PublicInterface described, String line) throws Exception {
        List<String> released = Files.readAllLines(Snapshot.all().get(0).file(described));
        List<String> damaged = new ArrayList<>(released);
        damaged.remove(line);

        assertThat(Terms.of(damaged).breaksOf(Terms.of(released))).containsExactly("lost " + line);
    }

    @Test
    void aFlagMayBeAddedButNotRenamedOrDemanded() {
        Terms released = command(OptionSpec.builder("--all"));

        assertThat(command(OptionSpec.builder("--all", "-a")).breaksOf(released))
                .isEmpty();
        assertThat(command(OptionSpec.builder("--every")).breaksOf(released))
                .containsExactly("lost ls --all: stands alone");
        assertThat(command(OptionSpec.builder("--all").required(true)).breaksOf(released))
                .containsExactly("new ls: needs --all");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            find(ref: ID!): Int! more(needed: ID!): Int |
            find(ref: ID, limit: Int! = 5): Int!        |
            find(ref: ID!): Int                         | lost api Query.find: is never null
            find(ref: ID!): String!                     | lost api Query.find: gives Int
            find: Int!                                  | lost api Query.find(ref): takes ID
            find(ref: ID!, limit: Int!): Int!           | new api Query.find: needs limit
            """)
    void aGraphQlFieldMayOnlyGrow(String fields, String finding) {
        List<String> breaks = query(fields + " id: ID n: Int").breaksOf(query("find(ref: ID!): Int! id: ID n: Int"));

        assertThat(breaks).isEqualTo(finding == null ? List.of() : List.of(finding));
    }

    private static Terms command(OptionSpec.Builder option) {
        return CommandTerms.of(new CommandLine(CommandSpec.create().name("ls").addOption(option.build())));
    }

    private static Terms query(String fields) {
        var schema = UnExecutableSchemaGenerator.makeUnExecutableSchema(
                new SchemaParser().parse("type Query { " + fields + " }"));
        Object data = GraphQL.newGraphQL(schema)
                .build()
                .execute(IntrospectionQuery.INTROSPECTION_QUERY)
                .getData();
        Terms terms = new Terms();
        GraphQlTerms.describe("api", Json.read(Json.bytes(data), JsonNode.class).path("__schema"), terms);
        return terms;
    }
}
