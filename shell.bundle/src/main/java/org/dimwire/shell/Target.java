package org.dimwire.shell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.api.units.Current;
import org.dimwire.support.Text;

/**
 * The VALUE of a command: a brightness, or with a sign a step from where the light is.
 *
 * @param direction 1 or -1 for a step, and otherwise 0
 */
record Target(int direction, Brightness amount) {
    private static final Pattern STEP = Pattern.compile("\\s*([+＋]|[-−－–])\\s*([\\d.,].*)");

    /** Half of the last digit that a current is printed with, so that a step down by the printed current is off. */
    private static final double PRINTING_MILLIAMPS = 0.005;

    private static final double ROUNDING_PERCENT = 1e-9;

    static Target parse(String word) {
        Matcher step = STEP.matcher(word);
        if (!step.matches()) {
            return new Target(0, Brightness.parse(word));
        }
        try {
            return new Target("+＋".contains(step.group(1)) ? 1 : -1, Brightness.parse(step.group(2)));
        } catch (IllegalArgumentException wrong) {
            throw new IllegalArgumentException(
                    Text.quote(word) + " is not a step: give + or - and 0 to 100 (percent), or a current such as 2mA",
                    wrong);
        }
    }

    /** Whether it is a step by more than nothing. */
    boolean moves() {
        return direction != 0 && !amount.equals(Brightness.percent(0)) && !amount.equals(Brightness.of(Current.ZERO));
    }

    /**
     * What to ask the light for. A step starts from what it was last asked for, so that {@code 50} and {@code +10} are
     * {@code 60}; if that was in the other unit, or an effect is running, it starts from the level reached.
     */
    Brightness of(Light light) {
        if (direction == 0) {
            return amount;
        }
        LightState state = light.state();
        Brightness from = state.effect().isEmpty() ? light.requested() : Brightness.OFF;
        if (amount instanceof Brightness.Absolute step) {
            double maximum = light.info().maximum().toMilliamps();
            Current start = from instanceof Brightness.Absolute asked ? asked.current() : state.current();
            double by = direction * step.current().toMilliamps();
            double end = Math.min(start.toMilliamps(), maximum) + by;
            boolean dark = by < 0 && Math.min(end, state.current().toMilliamps() + by) < PRINTING_MILLIAMPS;
            // A light that has never worked has no maximum, and must say so as it does for any other level.
            return dark
                    ? Brightness.OFF
                    : Brightness.of(Current.milliamps(maximum == 0 ? end : Math.min(end, maximum)));
        }
        double start = from instanceof Brightness.Percent asked ? asked.value() : state.percent();
        double end = start + direction * ((Brightness.Percent) amount).value();
        return end < ROUNDING_PERCENT ? Brightness.OFF : Brightness.percent(Math.min(100, end));
    }
}
