package dev.cairn.cli.terminal;

/** The lines at the left of one level of a drawn tree. */
public record Branches(String indent) {
    public static final Branches TOP = new Branches("");

    public String line(boolean last, String label) {
        return indent + (last ? "└── " : "├── ") + label;
    }

    public Branches below(boolean last) {
        return new Branches(indent + (last ? "    " : "│   "));
    }
}
