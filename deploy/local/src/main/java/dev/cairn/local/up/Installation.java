package dev.cairn.local.up;

import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.local.frontdoor.FrontDoor;
import dev.cairn.local.frontdoor.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The database and the services behind one front door. Any thread may close it, at any point of its start. */
final class Installation implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(100);
    private static final Duration START_LIMIT = Duration.ofMinutes(5);
    /** After its last report of progress, an upgrade builds indexes and compacts the table in silence. */
    private static final Duration UPGRADE_LIMIT = Duration.ofHours(1);
    /** Ctrl-C reaches the children too. This is time enough to learn that their end is no failure. */
    private static final Duration SIGNAL_DELAY = Duration.ofMillis(300);

    private final DataFolder folder;
    private final FrontDoor door;
    private final Terminal terminal;
    private final Database database;
    private final @Nullable String givenStore;
    private final List<ServiceProcess> services = new ArrayList<>();
    private final List<Supervised> children = new ArrayList<>();
    private final CountDownLatch closing = new CountDownLatch(1);

    /** Without a {@code givenStore}, it runs its own PostgreSQL. */
    Installation(DataFolder folder, FrontDoor door, @Nullable String givenStore, Terminal terminal) {
        this.folder = folder;
        this.door = door;
        this.givenStore = givenStore;
        this.terminal = terminal;
        this.database = new Database(folder.postgres());
    }

    synchronized void start(Flavour flavour, Settings settings) throws IOException {
        if (closing.getCount() == 0) {
            return;
        }
        stopLeftovers();
        if (givenStore == null) {
            supervise(database);
        }
        for (Service service : Service.values()) {
            ServiceProcess process = new ServiceProcess(
                    service,
                    flavour,
                    settings.ports(service),
                    folder.log(service.label()),
                    () -> settings.of(service, store()));
            services.add(process);
            supervise(process);
        }
    }

    /** Returns false if it was closed first. A service that dies before it is ready is not tried again. */
    boolean awaitReady() throws IOException, InterruptedException {
        Instant began = Instant.now();
        Instant limit = began.plus(START_LIMIT);
        List<ServiceProcess> waiting = new ArrayList<>(services);
        while (!waiting.isEmpty()) {
            if (closesWithin(TICK)) {
                return false;
            }
            for (ServiceProcess service : services) {
                if (!service.isAlive() && !closesWithin(SIGNAL_DELAY)) {
                    throw failure(service, service.obituary());
                }
            }
            for (ServiceProcess service : waiting) {
                for (String progress : service.upgradeNews()) {
                    terminal.note(progress);
                    limit = Instant.now().plus(UPGRADE_LIMIT);
                }
            }
            if (Instant.now().isAfter(limit)) {
                ServiceProcess slow = waiting.get(0);
                throw failure(
                        slow,
                        slow.name() + " is not ready after "
                                + Duration.between(began, limit).toMinutes() + " minutes.");
            }
            if (door.isReady(waiting.get(0).service())) {
                waiting.remove(0);
            }
        }
        return true;
    }

    /** Restarts whatever dies, until the condition holds. Returns false if it was closed first. */
    boolean keepRunningUntil(BooleanSupplier condition) throws IOException, InterruptedException {
        while (!condition.getAsBoolean()) {
            if (closesWithin(TICK)) {
                return false;
            }
            boolean allAlive = services.stream().allMatch(Child::isAlive) && (givenStore != null || database.isAlive());
            if (!allAlive && !closesWithin(SIGNAL_DELAY)) {
                tend();
            }
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        closing.countDown();
        synchronized (this) {
            stopServices();
            database.close();
            if (!children.isEmpty()) {
                Files.deleteIfExists(folder.running());
            }
        }
    }

    private synchronized void tend() throws IOException {
        if (closing.getCount() == 0) {
            return;
        }
        String storeBefore = store();
        for (Supervised child : children) {
            if (child.tend()) {
                record();
            }
        }
        if (!store().equals(storeBefore)) {
            terminal.note("The database has a new address, so the services start again too.");
            stopServices();
        }
    }

    private String store() {
        return Objects.requireNonNullElseGet(givenStore, database::url);
    }

    private void supervise(Child child) throws IOException {
        children.add(new Supervised(child, terminal));
        record();
    }

    private void record() throws IOException {
        List<Running.Entry> entries = children.stream().map(Supervised::entry).toList();
        new Running(door.url().toString(), ProcessHandle.current().pid(), entries).write(folder.running());
    }

    private void stopServices() {
        Processes.stop(services.stream().flatMap(ServiceProcess::handle).toList());
    }

    private void stopLeftovers() throws IOException {
        List<ProcessHandle> leftovers = Running.read(folder.running()).stream()
                .flatMap(earlier -> earlier.processes().stream())
                .flatMap(entry -> entry.process().stream())
                .toList();
        if (!leftovers.isEmpty()) {
            terminal.note(
                    "The last run did not stop cleanly. Stopping the " + leftovers.size() + " processes it left.");
            Processes.stop(leftovers);
        }
    }

    private boolean closesWithin(Duration wait) throws InterruptedException {
        return closing.await(wait.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static CliException failure(ServiceProcess service, String what) throws IOException {
        return new CliException(
                "Cairn did not start: " + what + " It last said:\n  " + String.join("\n  ", service.lastWords()));
    }
}
