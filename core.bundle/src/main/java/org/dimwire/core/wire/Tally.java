package org.dimwire.core.wire;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dimwire.api.Passages;
import org.dimwire.support.Quantity;

/** What a device has done on all the wires that it has had. Guarded by the device's lock. */
public final class Tally {
    /** A longer passage is worth a line in the log. */
    private static final Duration LONG_PASSAGE = Duration.ofMillis(1);

    private long pulses;
    private long recoveries;
    private Passages passages = Passages.NONE;
    private long toldRecoveries;
    private Passages untoldPassages = Passages.NONE;

    /** The pulses of every train that was started. */
    public long pulses() {
        return pulses;
    }

    /** The recounts after a stretched pulse. */
    public long recoveries() {
        return recoveries;
    }

    public Passages passages() {
        return passages;
    }

    public boolean hasNews() {
        return recoveries > toldRecoveries || untoldPassages.count() > 0;
    }

    /** The recoveries and the long passages since the last call, in words. */
    public Optional<String> takeNews() {
        List<String> news = new ArrayList<>();
        if (recoveries > toldRecoveries) {
            news.add("counted again " + times(recoveries - toldRecoveries) + " after a stretched pulse");
        }
        if (untoldPassages.count() > 0) {
            news.add("may have been above max.current for over " + Quantity.format(LONG_PASSAGE) + " "
                    + times(untoldPassages.count()) + ", for up to " + Quantity.format(untoldPassages.longest()));
        }
        toldRecoveries = recoveries;
        untoldPassages = Passages.NONE;
        return news.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", news));
    }

    void sending(int count) {
        pulses += count;
    }

    void recovering() {
        recoveries++;
    }

    void passed(Duration time) {
        passages = passages.plus(time);
        if (time.compareTo(LONG_PASSAGE) > 0) {
            untoldPassages = untoldPassages.plus(time);
        }
    }

    private static String times(long count) {
        return count == 1 ? "once" : count + " times";
    }
}
