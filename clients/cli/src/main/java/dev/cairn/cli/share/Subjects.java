package dev.cairn.cli.share;

/** Users and groups as they are typed. */
public final class Subjects {
    public static final String HELP = "A user's name, a group's id, 'authenticated' or 'anyone'.";

    private Subjects() {}

    /** A user whose name would be taken for something else is written {@code user:NAME}. */
    public static String of(String typed) {
        if (typed.contains(":") || typed.equals("anyone") || typed.equals("authenticated")) {
            return typed;
        }
        return (typed.startsWith("g_") ? "group:" : "user:") + typed;
    }
}
