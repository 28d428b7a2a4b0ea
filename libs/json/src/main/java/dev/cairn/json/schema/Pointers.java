package dev.cairn.json.schema;

/** Builds JSON Pointers. */
public final class Pointers {
    private Pointers() {}

    public static String step(String key) {
        return "/" + key.replace("~", "~0").replace("/", "~1");
    }
}
