package org.dimwire.web;

import static javax.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.dimwire.api.Light;
import org.jspecify.annotations.Nullable;

/**
 * The open streams of server-sent events. Each stream is written by the thread of its own request, which holds no lock
 * while it writes. There is no queue of events: an {@link EventWriter} sends what differs from the last states that it
 * sent, so a slow client just skips the states in between.
 */
final class EventStreams implements AutoCloseable {
    static final int MOST = 32;
    static final int MOST_WATCHED = 24;

    private static final long FRAME_MILLIS = 40;

    /** A quiet stream sends a comment this often, so that its client can tell it from a dead connection. */
    private static final long HEARTBEAT = TimeUnit.SECONDS.toNanos(2);

    /** Details are polled this often, because no listener is told of a driver's update or a change in the simulator. */
    private static final long POLL = TimeUnit.MILLISECONDS.toNanos(250);

    private final Lights lights;
    private final Function<Light, Map<String, @Nullable Object>> details;
    private final Set<Stream> open = new CopyOnWriteArraySet<>();
    private boolean closed;

    EventStreams(Lights lights, Function<Light, Map<String, @Nullable Object>> details) {
        this.lights = lights;
        this.details = details;
    }

    /**
     * Reserves one of the {@link #MOST} streams. It will report every light's state, the watched lights' details and, if
     * asked to, the {@link Lights#nameless} devices.
     */
    synchronized Stream open(List<String> watched, boolean withNameless) {
        if (watched.size() > MOST_WATCHED) {
            throw new IllegalArgumentException("a stream has the details of at most " + MOST_WATCHED + " lights");
        }
        // A page abandons its stream whenever it reloads or shows other lights, and only a write reveals that.
        // Make every stream write now, so that the abandoned streams end and stop counting towards the limit.
        open.forEach(stream -> stream.heartbeatDue = true);
        lights.signalChange();
        if (open.size() >= MOST) {
            throw new HttpError(SC_SERVICE_UNAVAILABLE, MOST + " streams are open, which is the limit; close one");
        }
        Stream stream = new Stream(watched, withNameless);
        open.add(stream);
        return stream;
    }

    int count() {
        return open.size();
    }

    /** Tells the open streams to end, and does not wait for them. */
    void endAll() {
        open.forEach(stream -> stream.ended = true);
        lights.signalChange();
    }

    /** Ends the open streams, and also any stream that a request in progress opens later. */
    @Override
    public synchronized void close() {
        closed = true;
        endAll();
    }

    /** One client's stream. It counts towards the limit until it is closed. */
    final class Stream implements AutoCloseable {
        private final List<String> watched;
        private final boolean withNameless;
        private volatile boolean heartbeatDue;
        private volatile boolean ended = closed;

        private Stream(List<String> watched, boolean withNameless) {
            this.withNameless = withNameless;
            this.watched = watched;
        }

        /** Writes events until the server ends the stream. Throws an {@link IOException} when the client has gone. */
        void writeTo(Writer out) throws IOException {
            EventWriter events = new EventWriter(lights, watched, details, out);
            long patience = watched.isEmpty() ? HEARTBEAT : POLL;
            long polled = System.nanoTime() - POLL;
            long flushed = System.nanoTime();
            long seen = -1;
            try {
                while (true) {
                    long changeCount = lights.awaitChange(seen, patience);
                    long now = System.nanoTime();
                    boolean poll = now - polled >= POLL;
                    polled = poll ? now : polled;
                    if (ended) {
                        return;
                    }
                    boolean news = changeCount != seen && events.writeStates();
                    news |= events.writeDetails(poll);
                    news |= withNameless && events.writeNameless(lights.nameless());
                    seen = changeCount;
                    if (news || heartbeatDue || now - flushed >= HEARTBEAT) {
                        heartbeatDue = false;
                        out.write(news ? "" : ":\n\n");
                        out.flush();
                        flushed = now;
                    }
                    Thread.sleep(FRAME_MILLIS);
                }
            } catch (InterruptedException serverStops) {
                Thread.currentThread().interrupt();
            }
        }

        @Override
        public void close() {
            open.remove(this);
        }
    }
}
