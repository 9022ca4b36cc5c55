package org.dimwire.sim.chip;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The latest inputs of a chip. They are kept in chapters, each with the chip's state at its start, so that the oldest
 * can be dropped and the rest still played back.
 */
public final class Trace {
    /** How many edges are kept at least. */
    public static final int EDGES = 100_000;

    /** Bounds a trace that is mostly changes of duty, supply or part. */
    private static final int MOST_EVENTS = 4 * EDGES;

    private static final int CHAPTER_EVENTS = 8192;
    private static final int MOST_CHAPTERS = 256;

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
        default void breached(Breach breach) {}
    }

    /** A copy that stays as it is while the chip goes on. */
    public static final class Recording {
        private final List<Chapter> chapters;
        private final long end;

        private Recording(List<Chapter> chapters, long end) {
            this.chapters = chapters;
            this.end = end;
        }

        /** The chip at the start. */
        public Logic start() {
            return chapters.get(0).start(Chapter.DEAF);
        }

        /** When the copy was made. */
        public long end() {
            return end;
        }

        /** How many edges there are. */
        public long edges() {
            return chapters.stream().mapToLong(Chapter::edges).sum();
        }

        /** How many times a PWM duty was set. */
        public long duties() {
            return chapters.stream().mapToLong(Chapter::duties).sum();
        }

        /** Runs the inputs through a chip of their own. */
        public void play(Reader reader) {
            for (int i = 0; i < chapters.size(); i++) {
                chapters.get(i)
                        .play(
                                reader,
                                i + 1 < chapters.size() ? chapters.get(i + 1).began() : end);
            }
        }
    }

    private final Deque<Chapter> chapters = new ArrayDeque<>(1);
    private long edges;
    private long events;

    /** A trace that starts from this state. */
    public Trace(Logic logic) {
        turn(logic);
    }

    /** Starts a chapter, as is needed when the part has changed. */
    public void turn(Logic logic) {
        chapters.add(new Chapter(logic));
        for (Chapter oldest = chapters.getFirst();
                edges - oldest.edges() >= EDGES || events > MOST_EVENTS || chapters.size() > MOST_CHAPTERS;
                oldest = chapters.getFirst()) {
            edges -= oldest.edges();
            events -= oldest.events();
            chapters.removeFirst();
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

    /** The trace up to this time. */
    public Recording copy(long time) {
        return new Recording(chapters.stream().map(Chapter::copy).toList(), time);
    }

    /** A chapter starts at rest where it can, so that an export can state how it starts. */
    private Chapter open(Logic logic) {
        if (chapters.getLast().events() >= (logic.atRest() ? CHAPTER_EVENTS : 2 * CHAPTER_EVENTS)) {
            turn(logic);
        }
        events++;
        return chapters.getLast();
    }
}
