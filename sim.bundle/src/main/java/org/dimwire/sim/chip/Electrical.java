package org.dimwire.sim.chip;

import java.util.List;
import org.dimwire.api.sim.Power.Mode;

/**
 * A chip's typical electrical figures, in volts, amperes and ohms.
 *
 * @param gears the pump's modes, lowest first
 * @param litChannelAmps the quiescent current that each lit channel adds
 * @param threshold the voltage at an LED pin below which the pump changes up
 * @param hysteresis how far the supply must rise past the point of leaving 1x for the pump to return to it
 * @param delay how long a change of mode must be called for before it is made, in nanoseconds
 * @param protection how the chip guards itself
 */
public record Electrical(
        List<Gear> gears,
        double litChannelAmps,
        double threshold,
        double hysteresis,
        long delay,
        Protection protection) {
    /** I_QSHDN, the most that any of the chips draws when shut down. */
    static final double SHUTDOWN_AMPS = 1e-6;

    /** T_HYS, on every chip. */
    static final double THERMAL_HYSTERESIS = 20;

    /** One mode of the pump, with its R_OUT and I_Q. */
    public record Gear(Mode mode, double ohms, double quiescentAmps) {
        double ratio() {
            return switch (mode) {
                case OFF -> 0;
                case X1 -> 1;
                case X1_33 -> 4.0 / 3;
                case X1_5 -> 1.5;
                case X2 -> 2;
            };
        }
    }

    /**
     * A chip's protections.
     *
     * @param lockout V_UVLO
     * @param hot T_SD, in °C
     * @param shortAmps I_SC_MAX
     * @param inputAmps I_IN_MAX
     * @param maxOutput the highest voltage that the pump makes
     * @param resets whether the chip starts again from 1x at that voltage; if not, it only holds the output there
     * @param openIgnoredAbove the output voltage above which an open channel no longer calls for a higher mode
     * @param shortedBelow the forward voltage below which an LED is taken for a short
     * @param tiedAmps the current into a channel that is shorted or tied to VOUT
     */
    public record Protection(
            double lockout,
            double hot,
            double shortAmps,
            double inputAmps,
            double maxOutput,
            boolean resets,
            double openIgnoredAbove,
            double shortedBelow,
            double tiedAmps) {
        static final Protection CAT3614 =
                new Protection(2.0, 165, 0.060, 0.300, 5.5, false, Double.POSITIVE_INFINITY, 0, 200e-6);
    }
}
