package org.dimwire.sim.chip;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/**
 * The latest inputs of a chip. They are kept in segments, each with the chip's state at its start, so that the oldest
 * can be dropped and the rest still played back.
 */
public final class Trace {
    /** How many edges are kept at least. */
    public static final int EDGES = 100_000;

    /** Bounds a trace that is mostly changes of duty, supply or part. */
    private static final int MOST_EVENTS = 4 * EDGES;

    private static final int SEGMENT_EVENTS = 8192;
    private static final int MOST_SEGMENTS = 256;

    /** Hears the inputs in order. */
    public interface Reader extends Logic.Observer {
        /** An edge has just been given to the chip. */
        default void edge(long time, int wire, boolean high) {}

        /** A PWM duty has just been given to the chip. */
        default void duty(long time, double duty) {}

        /** The chip has just got or lost its supply. */
        default void supply(long time) {}

        @Override
        default void changed(Logic logic) {}

        @Override
        default void violated(BrokenLimit broken) {}
    }

    /** A copy that stays as it is while the chip goes on. */
    public static final class Recording {
        private final List<TraceSegment> segments;
        private final long end;

        private Recording(List<TraceSegment> segments, long end) {
            this.segments = segments;
            this.end = end;
        }

        /** The chip at the start. */
        public Logic start() {
            return segments.get(0).start(TraceSegment.DEAF);
        }

        /** When the copy was made. */
        public long end() {
            return end;
        }

        /** How many edges there are. */
        public long edges() {
            return segments.stream().mapToLong(TraceSegment::edges).sum();
        }

        /** How many times a PWM duty was set. */
        public long duties() {
            return segments.stream().mapToLong(TraceSegment::duties).sum();
        }

        /** Runs the inputs through a chip of their own. */
        public void play(Reader reader) {
            for (int i = 0; i < segments.size(); i++) {
                segments.get(i)
                        .play(
                                reader,
                                i + 1 < segments.size() ? segments.get(i + 1).began() : end);
            }
        }
    }

    private final Deque<TraceSegment> segments = new ArrayDeque<>(1);
    private long edges;
    private long events;

    /** A trace that starts from this state. */
    public Trace(Logic logic) {
        turn(logic);
    }

    /** Starts a segment, as is needed when the part has changed. */
    public void turn(Logic logic) {
        segments.add(new TraceSegment(logic));
        for (TraceSegment oldest = segments.getFirst();
                edges - oldest.edges() >= EDGES || events > MOST_EVENTS || segments.size() > MOST_SEGMENTS;
                oldest = segments.getFirst()) {
            edges -= oldest.edges();
            events -= oldest.events();
            segments.removeFirst();
        }
    }

    /** Notes an edge that the chip is about to be given. */
    public void edge(Logic logic, long time, int wire, boolean high) {
        open(logic).edge(time, wire, high);
        edges++;
    }

    /** Notes a duty that the chip is about to be given. */
    public void duty(Logic logic, long time, double duty) {
        open(logic).duty(time, duty);
    }

    /** Notes that the chip is about to get or lose its supply. */
    public void supply(Logic logic, long time, boolean present) {
        open(logic).supply(time, present);
    }

    /** The end of the trace up to this time: so many edges at least, or all that there are. */
    public Recording copy(long time, long leastEdges) {
        Deque<TraceSegment> latest = new ArrayDeque<>();
        long taken = 0;
        for (Iterator<TraceSegment> back = segments.descendingIterator(); back.hasNext() && taken <= leastEdges; ) {
            latest.addFirst(back.next().copy());
            taken += latest.getFirst().edges();
        }
        return new Recording(List.copyOf(latest), time);
    }

    /** A segment starts at rest where it can, so that an export can state how it starts. */
    private TraceSegment open(Logic logic) {
        if (segments.getLast().events() >= (logic.atRest() ? SEGMENT_EVENTS : 2 * SEGMENT_EVENTS)) {
            turn(logic);
        }
        events++;
        return segments.getLast();
    }
}
