package dev.cairn.local.up;

import java.io.IOException;

/** A program that the supervisor keeps running. */
interface Child {
    String name();

    /** Starts it, or starts it again once it has ended. */
    Running.Entry start() throws IOException;

    boolean isAlive();

    /** For a message, after it has ended: how, and where to read more. */
    String obituary();
}
