package org.dimwire.api;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Objects;
import org.dimwire.api.units.Current;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;

/** What a light is asked for. The light picks the nearest level it has, and a request above zero stays lit. */
public sealed interface Brightness {
    /** Dark. */
    Brightness OFF = Switch.OFF;

    /** The last lit brightness, or 100 % if there has been none. */
    Brightness ON = Switch.ON;

    /** A share of the light's maximum current, along its {@code curve}; from 0 to 100. */
    static Brightness percent(double percent) {
        return new Percent(percent);
    }

    /** A current through each LED. */
    static Brightness of(Current current) {
        return new Absolute(current);
    }

    /**
     * Reads {@code 12mA}, {@code 50}, {@code 50%}, {@code on} or {@code off}, and so whatever a brightness prints as.
     *
     * @throws IllegalArgumentException for anything else, saying what is allowed
     */
    static Brightness parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (word.equals("on") || word.equals("off")) {
            return word.equals("on") ? Switch.ON : Switch.OFF;
        }
        try {
            return word.endsWith("a")
                    ? of(milliampsAboveZero(Quantity.CURRENT.parse(text) * 1000))
                    : percent(Quantity.PERCENT.parse(text));
        } catch (IllegalArgumentException wrong) {
            String cause = String.valueOf(wrong.getMessage());
            throw new IllegalArgumentException(
                    cause.contains("ambiguous")
                            ? cause
                            : Text.quote(text)
                                    + " is not a brightness: give 0 to 100 (percent), a current such as 12mA, on or off",
                    wrong);
        }
    }

    private static Current milliampsAboveZero(double milliamps) {
        return Current.milliamps(milliamps > 0 ? Math.max(milliamps, 1e-6) : milliamps);
    }

    /** {@link Brightness#ON} and {@link Brightness#OFF}. */
    enum Switch implements Brightness {
        /** See {@link Brightness#OFF}. */
        OFF,
        /** See {@link Brightness#ON}. */
        ON;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * See {@link Brightness#percent}.
     *
     * @param value from 0 to 100
     */
    record Percent(double value) implements Brightness {
        /** Refuses a value out of range. */
        public Percent {
            if (!(value >= 0 && value <= 100)) {
                throw new IllegalArgumentException(value + " is not a percentage from 0 to 100");
            }
        }

        @Override
        public String toString() {
            BigDecimal digits = BigDecimal.valueOf(value).setScale(12, RoundingMode.UP);
            return digits.stripTrailingZeros().toPlainString() + "%";
        }
    }

    /**
     * See {@link Brightness#of}.
     *
     * @param current through each LED
     */
    record Absolute(Current current) implements Brightness {
        /** Refuses null. */
        public Absolute {
            Objects.requireNonNull(current, "current");
        }

        @Override
        public String toString() {
            return BigDecimal.valueOf(current.nanoamps(), 6)
                            .stripTrailingZeros()
                            .toPlainString() + "mA";
        }
    }
}
