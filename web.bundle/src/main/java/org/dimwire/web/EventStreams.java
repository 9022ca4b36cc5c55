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
 * The open streams of server-sent events. Each is written by its own request's thread, which holds no lock meanwhile and
 * has no queue: a slow client only gets its next {@link Changes} later.
 */
final class EventStreams implements AutoCloseable {
    static final int MOST = 32;
    static final int MOST_WATCHED = 24;

    private static final long FRAME_MILLIS = 40;
    private static final long HEARTBEAT = TimeUnit.SECONDS.toNanos(5);

    /** No listener hears of a driver's new version or of the simulator's board, so details are also polled. */
    private static final long POLL = TimeUnit.MILLISECONDS.toNanos(250);

    private final Lights lights;
    private final Function<Light, Map<String, @Nullable Object>> details;
    private final Set<Stream> open = new CopyOnWriteArraySet<>();
    private boolean closed;

    EventStreams(Lights lights, Function<Light, Map<String, @Nullable Object>> details) {
        this.lights = lights;
        this.details = details;
    }

    /** Takes a place for a stream of every light's state, and of these lights' details. */
    synchronized Stream open(List<String> watched) {
        if (watched.size() > MOST_WATCHED) {
            throw new IllegalArgumentException("a stream has the details of at most " + MOST_WATCHED + " lights");
        }
        // Only a write shows that a client has left, and a page that reloads or turns leaves a stream each time.
        open.forEach(stream -> stream.doubted = true);
        lights.wake();
        if (open.size() >= MOST) {
            throw new HttpError(SC_SERVICE_UNAVAILABLE, MOST + " streams are open, which is the limit; close one");
        }
        Stream stream = new Stream(watched);
        open.add(stream);
        return stream;
    }

    int count() {
        return open.size();
    }

    /** Ends the streams that are open, without waiting for any. */
    void endAll() {
        open.forEach(stream -> stream.ended = true);
        lights.wake();
    }

    /** Ends them, and any that a request under way may yet open. */
    @Override
    public synchronized void close() {
        closed = true;
        endAll();
    }

    /** One client's place. */
    final class Stream implements AutoCloseable {
        private final List<String> watched;
        private volatile boolean doubted;
        private volatile boolean ended = closed;

        private Stream(List<String> watched) {
            this.watched = watched;
        }

        /** Returns when the stream is ended, and throws when the client has gone. */
        void writeTo(Writer out) throws IOException {
            Changes changes = new Changes(lights, watched, details, out);
            long patience = watched.isEmpty() ? HEARTBEAT : POLL;
            long polled = System.nanoTime() - POLL;
            long flushed = System.nanoTime();
            long seen = -1;
            try {
                while (true) {
                    long wakes = lights.awaitWake(seen, patience);
                    long now = System.nanoTime();
                    boolean poll = now - polled >= POLL;
                    polled = poll ? now : polled;
                    if (ended) {
                        return;
                    }
                    boolean news = wakes != seen && changes.writeStates();
                    news |= changes.writeDetails(poll);
                    seen = wakes;
                    if (news || doubted || now - flushed >= HEARTBEAT) {
                        doubted = false;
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
