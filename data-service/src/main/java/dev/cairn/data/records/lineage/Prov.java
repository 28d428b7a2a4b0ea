package dev.cairn.data.records.lineage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.records.links.LinkType;
import dev.cairn.json.Json;

/** A lineage in W3C PROV-JSON. */
final class Prov {
    private Prov() {}

    static JsonNode of(Lineage lineage, String publicUrl) {
        ObjectNode document = Json.object();
        document.putObject("prefix").put("record", publicUrl + "/v1/records/").put("cairn", "urn:cairn:");
        for (Lineage.Node node : lineage.nodes()) {
            document.withObjectProperty("entity")
                    .putObject("record:" + node.id())
                    .put("prov:label", node.label());
        }
        lineage.edges().forEach(edge -> addRelation(document, edge));
        return document;
    }

    private static void addRelation(ObjectNode document, Lineage.Arc edge) {
        String id = "_:" + edge.id();
        String from = "record:" + edge.from();
        String to = "record:" + edge.to();
        if (edge.type().equals(LinkType.COMPONENT_OF.id())) {
            document.withObjectProperty("hadMember")
                    .putObject(id)
                    .put("prov:collection", to)
                    .put("prov:entity", from);
        } else if (LinkType.builtIn(edge.type()).isEmpty()) {
            document.withObjectProperty("wasInfluencedBy")
                    .putObject(id)
                    .put("prov:influencee", from)
                    .put("prov:influencer", to)
                    .put("cairn:linkType", edge.type());
        } else {
            ObjectNode derivation = document.withObjectProperty("wasDerivedFrom")
                    .putObject(id)
                    .put("prov:generatedEntity", from)
                    .put("prov:usedEntity", to);
            if (edge.type().equals(LinkType.NEW_VERSION_OF.id())) {
                derivation.putObject("prov:type").put("$", "prov:Revision").put("type", "prov:QUALIFIED_NAME");
            }
        }
    }
}
