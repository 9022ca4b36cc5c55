package org.dimwire.mqtt;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.dimwire.support.Log;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/** The thread that keeps a connection to the broker and publishes the announcements. No light ever waits for it. */
final class Session {
    private static final Log LOG = new Log(Session.class);
    private static final Duration FIRST_RETRY = Duration.ofMillis(500);
    private static final Duration LAST_RETRY = Duration.ofSeconds(30);
    private static final Duration FAREWELL = Duration.ofSeconds(1);

    /** A connection that ends sooner does not reset the back-off, or two gateways of one name would fight flat out. */
    private static final Duration STABLE = LAST_RETRY.multipliedBy(2);

    private final MqttSettings settings;
    private final Announcements announcements;
    private final BiConsumer<String, MqttMessage> received;
    private final Consumer<String> warn;
    private final Thread thread = new Thread(this::run, "dimwire-mqtt");
    private final Semaphore wake = new Semaphore(0);
    private final CountDownLatch closing = new CountDownLatch(1);
    private volatile Connection connection;
    private volatile boolean connected;
    private volatile String problem = "";

    Session(
            MqttSettings settings,
            Announcements announcements,
            BiConsumer<String, MqttMessage> received,
            Consumer<String> warn) {
        this.settings = settings;
        this.announcements = announcements;
        this.received = received;
        this.warn = warn;
        this.connection = new Connection(settings, received, wake::release);
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** The announcements may have news. */
    void wake() {
        if (wake.availablePermits() == 0) {
            wake.release();
        }
    }

    String status() {
        String why = problem;
        return connected ? "connected" : why.isEmpty() ? "connecting" : "retrying: " + why;
    }

    /** Says goodbye if the broker listens, and does not wait long if it does not. */
    void close() {
        closing.countDown();
        wake.release();
        try {
            if (connected) {
                thread.join(FAREWELL.toMillis());
            }
            connection.abort();
            thread.join(FAREWELL.toMillis());
        } catch (InterruptedException interrupted) {
            connection.abort();
            Thread.currentThread().interrupt();
        }
    }

    /** How long to wait after so many failures in a row. A random part keeps a fleet from coming back all at once. */
    static long retryNanos(int failures) {
        long longest = Math.min(LAST_RETRY.toNanos(), FIRST_RETRY.toNanos() << Math.min(failures - 1, 16));
        return ThreadLocalRandom.current().nextLong(longest / 2, longest);
    }

    private void run() {
        try {
            for (int failures = 0; open(); connection = new Connection(settings, received, wake::release)) {
                long start = System.nanoTime();
                try {
                    serve();
                } catch (IOException failed) {
                    failures = connected && System.nanoTime() - start > STABLE.toNanos() ? 1 : failures + 1;
                    report(String.valueOf(failed.getMessage()));
                } finally {
                    connection.abort();
                }
                if (!open() || closing.await(retryNanos(failures), TimeUnit.NANOSECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve() throws IOException, InterruptedException {
        Topics topics = settings.topics();
        connection.open();
        subscribe(topics.command(Topics.ANY));
        subscribe(topics.availability(Topics.ANY));
        if (topics.birth().isPresent()) {
            subscribe(topics.birth().get());
        }
        announcements.announceAgain();
        connected = true;
        problem = "";
        LOG.info("MQTT: connected to " + settings.broker() + " as " + topics.node());
        while (open()) {
            if (connection.ended()) {
                throw new IOException(Connection.CLOSED);
            }
            connection.publish(announcements.news());
            if (wake.tryAcquire(announcements.nanosUntilNews(), TimeUnit.NANOSECONDS)) {
                wake.drainPermits();
            }
        }
        connection.publish(List.of(new Message(topics.availability(), Topics.OFFLINE)));
        connection.disconnect();
    }

    private void subscribe(String filter) throws IOException {
        if (!connection.subscribe(filter)) {
            warn.accept(settings.broker() + " does not let this user read " + filter + "; allow it in its access list");
        }
    }

    /** Each trouble is logged once, however long it lasts. */
    private void report(String why) {
        boolean fresh = !why.equals(problem);
        problem = why;
        connected = false;
        if (fresh && open()) {
            warn.accept(settings.broker() + ": " + why);
        }
    }

    private boolean open() {
        return closing.getCount() > 0;
    }
}
