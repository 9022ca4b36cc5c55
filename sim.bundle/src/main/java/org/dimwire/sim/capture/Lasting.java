package org.dimwire.sim.capture;

import org.jspecify.annotations.Nullable;

/** Those values of something that changes over time which lasted long enough to be listed. */
final class Lasting<T> {
    /**
     * A value and when it began.
     *
     * @param pulses how many the first group had had by then, since the chip was enabled
     */
    record Entry<T>(long time, T value, long pulses) {}

    private final long hold;
    private final Excerpt<Entry<T>> entries;
    private @Nullable Entry<T> present;
    private @Nullable T listed;

    Lasting(long hold, int rows) {
        this.hold = hold;
        entries = new Excerpt<>(rows);
    }

    void enter(long now, T value, long pulses) {
        if (present == null || !present.value().equals(value)) {
            end(now);
            present = new Entry<>(now, value, pulses);
        }
    }

    /** There is no value from now on, so the next is listed even if it equals the last. */
    void interrupt(long now) {
        end(now);
        listed = null;
    }

    /** Lists the present value, however short it turns out to be. */
    void keep() {
        if (present != null && !present.value().equals(listed)) {
            entries.add(present);
            listed = present.value();
        }
    }

    Excerpt<Entry<T>> entries() {
        return entries;
    }

    private void end(long now) {
        if (present != null && now - present.time() >= hold) {
            keep();
        }
        present = null;
    }
}
