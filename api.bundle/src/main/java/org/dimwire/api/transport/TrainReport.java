package org.dimwire.api.transport;

import java.time.Duration;
import java.util.Optional;

/**
 * How a {@link Train} went, as {@link Wires#send} timed it. Pulses are numbered from 1 through all groups, and 0 is the
 * enable. Times run from the start of the train, and are bounds: the edges lie between them.
 *
 * @since 1.1
 */
public final class TrainReport {
    static final int NONE = -1;

    private final boolean inTime;
    private final int pulses;
    private final int restart;
    private final long start;
    private final long end;

    /** At index n, a time between pulse n and the next. Empty if the wires do not time single pulses. */
    private final long[] gaps;

    TrainReport(boolean inTime, int pulses, int restart, long start, long end, long[] gaps) {
        this.inTime = inTime;
        this.pulses = pulses;
        this.restart = restart;
        this.start = start;
        this.end = end;
        this.gaps = gaps;
    }

    /** Of wires that tell nothing of single pulses, so that after an overrun anything may have happened. */
    static TrainReport ofWhole(Train train, boolean inTime, long start, long end) {
        return new TrainReport(inTime, inTime ? train.length() : 0, inTime ? NONE : 0, start, end, new long[0]);
    }

    /** Whether every pulse was sent within the chip's timing. If not, its counter is unknown. */
    public boolean inTime() {
        return inTime;
    }

    /** How many pulses are sure to have ended. After an overrun the next one may have begun, and been left low. */
    public int pulses() {
        return pulses;
    }

    /** A time at which this pulse had not begun. */
    public Duration before(int pulse) {
        boolean timed = pulse > 0 && gaps.length > 0;
        return Duration.ofNanos(timed ? gaps[Math.min(pulse - 1, pulses)] - start : 0);
    }

    /** A time by which this pulse had ended, or else the end of the train. */
    public Duration after(int pulse) {
        return pulse < gaps.length && pulse <= pulses ? Duration.ofNanos(gaps[pulse] - start) : duration();
    }

    /** How long the train took. */
    public Duration duration() {
        return Duration.ofNanos(end - start);
    }

    /** The start of the first low that may have shut the chip down and still ended, which would enable it afresh. */
    public Optional<Duration> restart() {
        return restart == NONE ? Optional.empty() : Optional.of(before(restart));
    }

    @Override
    public String toString() {
        return pulses + " pulses in " + duration() + (inTime ? "" : ", overrun");
    }
}
