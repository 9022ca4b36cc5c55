package org.dimwire.sim.chip;

/**
 * A chip's recommended operating conditions and absolute maximum ratings.
 *
 * @param minSupply recommended, in volts
 * @param maxSupply recommended, in volts
 * @param recommendedMilliamps through each LED
 * @param ratedMilliamps the most through each LED that the datasheet names anywhere
 * @param minForward the lowest forward voltage; 0 if the datasheet gives no range
 * @param maxForward the highest forward voltage; infinite if the datasheet gives no range
 * @param maxJunction absolute, in °C
 */
public record Ratings(
        double minSupply,
        double maxSupply,
        double recommendedMilliamps,
        double ratedMilliamps,
        double minForward,
        double maxForward,
        double maxJunction) {
    /** At VIN, on every chip. */
    public static final double ABSOLUTE_SUPPLY = 6;

    /** At VOUT, on every chip. */
    public static final double ABSOLUTE_OUTPUT = 7;

    /** Both recommended and absolute, on every chip. */
    public static final double MIN_CELSIUS = -40;

    /** Recommended, on every chip. */
    public static final double MAX_AMBIENT = 85;
}
