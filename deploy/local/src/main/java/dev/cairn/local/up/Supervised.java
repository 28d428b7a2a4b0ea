package dev.cairn.local.up;

import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Terminal;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A child that has been started, and is started again whenever it dies. */
final class Supervised {
    private final Child child;
    private final Terminal terminal;
    private final BackOff backOff = new BackOff();
    private Running.Entry entry;
    private Instant started = Instant.now();
    private @Nullable Instant restartAt;

    Supervised(Child child, Terminal terminal) throws IOException {
        this.child = child;
        this.terminal = terminal;
        this.entry = child.start();
    }

    Running.Entry entry() {
        return entry;
    }

    /** Returns whether it has just started a new process. */
    boolean tend() {
        if (child.isAlive()) {
            return false;
        } else if (restartAt == null) {
            Duration wait = backOff.after(Duration.between(started, Instant.now()));
            restartAt = Instant.now().plus(wait);
            terminal.note(child.obituary() + " The rest keeps running; restarting it in " + wait.toSeconds() + " s.");
            return false;
        }
        return !Instant.now().isBefore(restartAt) && restart();
    }

    private boolean restart() {
        restartAt = null;
        started = Instant.now();
        try {
            entry = child.start();
            terminal.note("Restarted " + child.name() + " as process " + entry.pid() + ".");
            return true;
        } catch (IOException | CliException e) {
            terminal.note("Could not restart " + child.name() + ": " + e.getMessage());
            return false;
        }
    }
}
