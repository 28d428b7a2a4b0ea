package dev.cairn.json.yaml;

/** Text that is not YAML, or that JSON cannot hold. */
public final class MalformedYamlException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long line;
    private final String reason;

    MalformedYamlException(long line, String reason) {
        super(reason + " at line " + line);
        this.line = line;
        this.reason = reason;
    }

    public long line() {
        return line;
    }

    public String reason() {
        return reason;
    }
}
