package org.dimwire.sim.chip;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A stretch of a {@link Trace}, packed so that a thousand busy chips fit in a small heap. An event is a code and the time
 * since the one before, as variable-length numbers. An even train is stored as its first pulse and a count of repeats.
 */
final class TraceSegment {
    static final Logic.Observer DEAF = new Trace.Reader() {};

    // The codes. An edge's is EDGE, plus twice its wire, plus one if it rises.
    private static final int REPEATS = 0;
    private static final int DUTY = 1;
    private static final int SUPPLY_LOST = 2;
    private static final int SUPPLY_BACK = 3;
    private static final int EDGE = 4;

    private final Logic start;
    private final Echo echo = new Echo();
    private byte[] bytes = new byte[32];
    private int size;
    private int repeats;
    private int edges;
    private int duties;
    private int events;
    private long last;

    /** The last two events. A repeat is an event that equals the earlier of them. */
    private static final class Echo {
        int code = REPEATS;
        long gap;
        int nextCode = REPEATS;
        long nextGap;

        void push(int newCode, long newGap) {
            code = nextCode;
            gap = nextGap;
            nextCode = newCode;
            nextGap = newGap;
        }
    }

    TraceSegment(Logic logic) {
        start = logic.copy(logic.part(), DEAF);
        last = logic.now();
    }

    Logic start(Logic.Observer observer) {
        return start.copy(start.part(), observer);
    }

    long began() {
        return start.now();
    }

    int edges() {
        return edges;
    }

    int duties() {
        return duties;
    }

    int events() {
        return events;
    }

    void edge(long time, int wire, boolean high) {
        add(time, EDGE + 2 * wire + (high ? 1 : 0));
        edges++;
    }

    void duty(long time, double duty) {
        add(time, DUTY);
        put(Double.doubleToLongBits(duty));
        duties++;
    }

    void supply(long time, boolean present) {
        add(time, present ? SUPPLY_BACK : SUPPLY_LOST);
    }

    /** A copy to play back, and not to add to. */
    TraceSegment copy() {
        flush();
        TraceSegment copy = new TraceSegment(start);
        copy.bytes = Arrays.copyOf(bytes, size);
        copy.size = size;
        copy.edges = edges;
        copy.duties = duties;
        return copy;
    }

    void play(Trace.Reader reader, long until) {
        Logic logic = start(reader);
        reader.changed(logic);
        ByteBuffer in = ByteBuffer.wrap(bytes, 0, size);
        Echo heard = new Echo();
        while (in.hasRemaining()) {
            int code = (int) take(in);
            long number = take(in);
            if (code == REPEATS) {
                for (long i = 0; i < number; i++) {
                    heard.push(heard.code, heard.gap);
                    apply(heard.nextCode, logic.now() + heard.nextGap, in, logic, reader);
                }
            } else {
                heard.push(code, number);
                apply(code, logic.now() + number, in, logic, reader);
            }
        }
        logic.advance(until);
    }

    private static void apply(int code, long time, ByteBuffer in, Logic logic, Trace.Reader reader) {
        if (code >= EDGE) {
            logic.drive(time, (code - EDGE) / 2, code % 2 == 1);
            reader.edge(time, (code - EDGE) / 2, code % 2 == 1);
        } else if (code == DUTY) {
            double duty = Double.longBitsToDouble(take(in));
            logic.modulate(time, duty);
            reader.duty(time, duty);
        } else {
            logic.supply(time, code == SUPPLY_BACK);
            reader.supply(time);
        }
    }

    private void add(long time, int code) {
        long gap = time - last;
        if (code >= EDGE && code == echo.code && gap == echo.gap) {
            repeats++;
        } else {
            flush();
            put(code);
            put(gap);
        }
        echo.push(code, gap);
        last = time;
        events++;
    }

    private void flush() {
        if (repeats > 0) {
            put(REPEATS);
            put(repeats);
            repeats = 0;
        }
    }

    private void put(long number) {
        if (size + 10 > bytes.length) {
            bytes = Arrays.copyOf(bytes, size * 3 / 2 + 10);
        }
        long rest = number;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
    }

    private static long take(ByteBuffer in) {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            number |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }
}
