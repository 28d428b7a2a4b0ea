package dev.cairn.data.records.lineage;

/** A lineage in Graphviz's language, with sources at the top. */
final class Dot {
    private Dot() {}

    static String of(Lineage lineage) {
        StringBuilder dot = new StringBuilder("digraph lineage {\n  rankdir=BT;\n  node [shape=box];\n");
        for (Lineage.Node node : lineage.nodes()) {
            String style =
                    node.depth() == 0 ? "bold" : node.hidden() != null || node.deleted() != null ? "dashed" : "solid";
            dot.append("  " + quoted(node.id()) + " [label=" + quoted(node.label()) + ", style=" + style + "];\n");
        }
        for (Lineage.Arc edge : lineage.edges()) {
            dot.append("  " + quoted(edge.from()) + " -> " + quoted(edge.to()) + " [label=" + quoted(edge.type())
                    + "];\n");
        }
        return dot.append("}\n").toString();
    }

    /** Graphviz reads backslash escapes and HTML entities even inside quotes. */
    private static String quoted(String text) {
        return '"' + text.replaceAll("[\\\\\"]", "\\\\$0").replace("&", "&amp;").replaceAll("\\p{Cc}", " ") + '"';
    }
}
