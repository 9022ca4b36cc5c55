package org.dimwire.sim.chip;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import org.dimwire.api.sim.Violation;
import org.dimwire.api.units.Voltage;
import org.dimwire.support.Quantity;

/**
 * A broken limit. It is put into words only when it is shown, as a capture can hold millions.
 *
 * @param time when the pulse began
 * @param wire the wire's name
 * @param pulse which pulse on that wire since the chip was enabled
 * @param rule what was broken
 * @param measured what the wire did, in nanoseconds or millivolts; for {@link Rule#PAST_LAST_STEP} nothing
 * @param limit what the rule allows, in the same unit
 */
public record BrokenLimit(long time, String wire, long pulse, Rule rule, long measured, long limit) {
    /** The rules of the wire. */
    public enum Rule {
        SETUP("pulse # came {} after enabling; the setup time is {}"),
        SHORT_LOW("pulse # was low for {}; the shortest low is {}"),
        LONG_LOW("pulse # was low for {}; the longest low is {}"),
        SHORT_HIGH("pulse # came after a high of {}; the shortest high is {}"),
        SHORT_PERIOD("pulse # came {} after the one before; the shortest period is {}"),
        SHALLOW_LOW("fell only to {}; a low is {} or less"),
        WEAK_HIGH("rose only to {}; a high is {} or more"),
        PAST_LAST_STEP("pulse # is past the last step, and the datasheet does not say what it does"),
        LOW_AT_ENABLE("was still low {} after enabling; it must be high first"),
        LOW_BEFORE_SHUTDOWN("went low {} into a shutdown; it must stay high for {}"),
        PWM_LONG_LOW("was low for {}; {} may shut the chip down"),
        PWM_SHORT_HIGH("was high for {}; the shortest high is {}"),
        PWM_SHORT_PERIOD("had a period of {}; the shortest period is {}");

        private final String words;

        Rule(String words) {
            this.words = words;
        }

        /** Whether the counter is undefined after it. A PWM cycle that is too quick only gives a wrong current. */
        public boolean losesCount() {
            return this != PWM_SHORT_HIGH && this != PWM_SHORT_PERIOD;
        }
    }

    /** As in {@code en pulse 3 was low for 150 µs; the longest low is 100 µs}. */
    public String message() {
        boolean volts = rule == Rule.SHALLOW_LOW || rule == Rule.WEAK_HIGH;
        String allowed = volts ? Voltage.volts(limit / 1e3).toString() : Quantity.format(Duration.ofNanos(limit));
        String seen = volts ? Voltage.volts(measured / 1e3).toString() : Quantity.format(Duration.ofNanos(measured));
        return wire + " "
                + rule.words
                        .replace("#", Long.toString(pulse))
                        .replaceFirst("\\{}", seen.equals(allowed) ? measured + (volts ? " mV" : " ns") : seen)
                        .replace("{}", allowed);
    }

    /** A moment, as in {@code 0.001250 s}. */
    public static String seconds(long time) {
        return BigDecimal.valueOf(time, 9).setScale(6, RoundingMode.HALF_UP).toPlainString() + " s";
    }

    /** As the service reports it. */
    public Violation toViolation() {
        return new Violation(Duration.ofNanos(time), wire, pulse, message());
    }
}
