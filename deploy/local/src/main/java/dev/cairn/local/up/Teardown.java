package dev.cairn.local.up;

import dev.cairn.cli.terminal.Terminal;
import java.util.ArrayDeque;
import java.util.Deque;

/** Closes what was opened, last first and only once, whether the command ends or a signal ends the JVM. */
final class Teardown implements AutoCloseable {
    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final Terminal terminal;
    private boolean closed;

    private Teardown(Terminal terminal) {
        this.terminal = terminal;
    }

    static Teardown alsoOnSignal(Terminal terminal) {
        Teardown teardown = new Teardown(terminal);
        Runtime.getRuntime().addShutdownHook(new Thread(teardown::close, "teardown"));
        return teardown;
    }

    synchronized <T extends AutoCloseable> T add(T resource) {
        open.push(resource);
        if (closed) {
            close();
        }
        return resource;
    }

    @Override
    public synchronized void close() {
        closed = true;
        while (!open.isEmpty()) {
            try {
                open.pop().close();
            } catch (Exception e) {
                terminal.note("While stopping: " + e.getMessage());
            }
        }
    }
}
