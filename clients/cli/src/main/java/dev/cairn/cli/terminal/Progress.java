package dev.cairn.cli.terminal;

import java.time.Duration;
import java.util.Locale;

/** Progress on standard error: one line that is redrawn on a terminal, and a line now and then in a log. */
public final class Progress {
    private static final Duration REDRAW = Duration.ofMillis(100);
    private static final Duration LOG = Duration.ofSeconds(5);

    private final Terminal terminal;
    private final long started = System.nanoTime();
    private long shown = started;

    public Progress(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Shows, for instance, "12,000 records, 3,100 a second". */
    public synchronized void update(long done, String unit) {
        long now = System.nanoTime();
        if (now - shown < (terminal.isInteractive() ? REDRAW : LOG).toNanos()) {
            return;
        }
        shown = now;
        String text = String.format(Locale.ROOT, "%,d %s, %,.0f a second", done, unit, done * 1e9 / (now - started));
        if (terminal.isInteractive()) {
            terminal.status(text);
        } else {
            terminal.note(text);
        }
    }
}
