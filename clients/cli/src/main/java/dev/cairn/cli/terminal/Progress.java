package dev.cairn.cli.terminal;

import java.time.Duration;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** Progress on standard error: one line that is redrawn on a terminal, and a line now and then in a log. */
public final class Progress {
    private static final Duration REDRAW = Duration.ofMillis(100);
    private static final Duration LOG = Duration.ofSeconds(5);
    private static final int BAR_WIDTH = 24;

    private final Terminal terminal;
    private final long started = System.nanoTime();
    private long shown = started;

    public Progress(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Shows, for instance, "12,000 records, 3,100 a second". */
    public void update(long done, String unit) {
        show(seconds -> String.format(Locale.ROOT, "%,d %s, %,.0f a second", done, unit, done / seconds));
    }

    /** Shows, for instance, "Building the search index: 12,000 of 50,000". A total that is unknown is 0. */
    public void step(String work, long done, long total) {
        show(seconds -> String.format(Locale.ROOT, "%s: %,d", work, done)
                + (total == 0 ? "" : String.format(Locale.ROOT, " of %,d", Math.max(done, total))));
    }

    /** Shows how many of the bytes have been moved, and how fast. */
    public void bar(long done, long total) {
        show(seconds -> {
            int filled = (int) (BAR_WIDTH * Math.min(1, (double) done / Math.max(1, total)));
            return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + Text.bytes(done) + " of "
                    + Text.bytes(total) + ", " + Text.bytes((long) (done / seconds)) + " a second";
        });
    }

    private synchronized void show(DoubleFunction<String> afterSeconds) {
        long now = System.nanoTime();
        if (now - shown < (terminal.isInteractive() ? REDRAW : LOG).toNanos()) {
            return;
        }
        shown = now;
        String text = afterSeconds.apply((now - started) / 1e9);
        if (terminal.isInteractive()) {
            terminal.status(text);
        } else {
            terminal.note(text);
        }
    }
}
