package org.dimwire.mqtt;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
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
    private static final Duration FAREWELL = Duration.ofSeconds(3);

    /**
     * Another gateway of the same name takes the connection within this time. One that ends sooner does not reset the
     * back-off, or the two would fight flat out.
     */
    static final Duration STABLE = LAST_RETRY.plus(Connection.PATIENCE);

    private final MqttSettings settings;
    private final Announcements announcements;
    private final BiConsumer<String, MqttMessage> received;
    private final Consumer<String> warn;
    private final Thread thread = new Thread(this::run, "dimwire-mqtt");
    private final Semaphore wake = new Semaphore(0);
    private final CountDownLatch closing = new CountDownLatch(1);
    private volatile Connection connection;
    private volatile AccessCheck access;
    private volatile boolean connected;
    private volatile long start;
    private volatile String problem = "";

    /** How many connections in a row the broker has accepted and then closed. */
    private int drops;

    private boolean mayCheckAccess = true;
    private String loggedDenial = "";

    Session(
            MqttSettings settings,
            Announcements announcements,
            BiConsumer<String, MqttMessage> received,
            Consumer<String> warn) {
        this.settings = settings;
        this.announcements = announcements;
        this.received = received;
        this.warn = warn;
        this.access = new AccessCheck(settings.topics(), System::nanoTime);
        this.connection = newConnection();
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
        if (!connected) {
            return why.isEmpty() ? "connecting" : "retrying: " + why;
        }
        Optional<String> trouble = why.isEmpty() || stable() ? access.trouble() : Optional.of(why);
        return "connected" + trouble.map(what -> ", but " + what).orElse("");
    }

    /** Says goodbye if the broker listens, and does not wait long if it does not. */
    void close() {
        closing.countDown();
        wake.release();
        try {
            if (connection.accepted()) {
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

    private Connection newConnection() {
        return new Connection(settings, this::receive, wake::release);
    }

    private void receive(String topic, MqttMessage message) {
        if (!message.isRetained()) {
            access.settle(topic);
        }
        received.accept(topic, message);
    }

    private void run() {
        try {
            for (int failures = 0; open(); connection = newConnection()) {
                try {
                    connect();
                    serve();
                } catch (IOException failed) {
                    if (connected && stable()) {
                        failures = 0;
                        drops = 0;
                    }
                    failures++;
                    report(failed);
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

    private void connect() throws IOException {
        try {
            connection.open(settings.retain());
        } catch (HungUpException unexplained) {
            throw new IOException(
                    settings.retain() && acceptsAWillThatIsNotRetained()
                            ? "the broker seems to allow no retained messages; allow them, or set retain = false"
                            : unexplained.getMessage(),
                    unexplained);
        }
    }

    private boolean acceptsAWillThatIsNotRetained() {
        connection.abort();
        connection = newConnection();
        try {
            if (open()) {
                connection.open(false);
                connection.disconnect();
            }
        } catch (IOException failed) {
            // Whether it was accepted is all that counts.
        }
        return connection.accepted();
    }

    private void serve() throws IOException, InterruptedException {
        Topics topics = settings.topics();
        start = System.nanoTime();
        access = new AccessCheck(topics, System::nanoTime);
        announcements.connected(keepsDropping());
        subscribe(topics.command(Topics.ANY));
        subscribe(topics.availability(Topics.ANY));
        if (topics.birth().isPresent()) {
            subscribe(topics.birth().get());
        }
        publishNews();
        if (!keepsDropping()) {
            problem = "";
            LOG.info("MQTT: connected to " + settings.broker() + " as " + topics.node());
        }
        connected = true;
        while (open()) {
            long idle = Math.min(announcements.nanosUntilNews(), access.nanosUntilOverdue());
            reportDenial();
            if (wake.tryAcquire(idle, TimeUnit.NANOSECONDS)) {
                wake.drainPermits();
            }
            connection.requireAlive();
            publishNews();
        }
        connection.publish(announcements.farewell(), settings.retain());
        connection.disconnect();
    }

    private void subscribe(String filter) throws IOException {
        if (!connection.subscribe(filter)) {
            access.refuse(filter);
        }
    }

    private void publishNews() throws IOException {
        List<Message> news = announcements.news();
        if (mayCheckAccess) {
            try {
                for (Message message : news) {
                    checkAccess(message.topic());
                }
            } catch (HungUpException denied) {
                // Some brokers hang up on what they deny, and the lights may well work without what the check needs.
                mayCheckAccess = false;
                throw denied;
            }
        }
        connection.publish(news, settings.retain());
    }

    private void checkAccess(String topic) throws IOException {
        if (access.sample(topic) && !connection.subscribe(topic)) {
            access.settle(topic);
        }
        Optional<String> commands = settings.topics().idIn(topic).map(settings.topics()::command);
        if (commands.isPresent() && access.sample(commands.get())) {
            // An empty command asks for nothing.
            connection.publish(List.of(new Message(commands.get(), "")), false);
        }
    }

    private void reportDenial() {
        String denial = access.trouble().orElse("");
        if (!denial.isEmpty() && !denial.equals(loggedDenial)) {
            warn.accept(settings.broker() + ": " + denial);
        }
        if (!denial.isEmpty() || stable()) {
            loggedDenial = denial;
        }
    }

    /** Each trouble is logged once, however long it lasts. One hang-up proves nothing, as a restart looks the same. */
    private void report(IOException failure) {
        drops = failure instanceof HungUpException ? drops + 1 : 0;
        String why = String.valueOf(failure.getMessage());
        if (drops > 0) {
            why = keepsDropping() ? "the connection keeps dropping; " + why : "the broker closed the connection";
        }
        boolean fresh = !why.equals(problem);
        problem = why;
        connected = false;
        if (fresh && open()) {
            warn.accept(settings.broker() + ": " + why);
        }
    }

    private boolean keepsDropping() {
        return drops > 1;
    }

    private boolean stable() {
        return System.nanoTime() - start > STABLE.toNanos();
    }

    private boolean open() {
        return closing.getCount() > 0;
    }
}
