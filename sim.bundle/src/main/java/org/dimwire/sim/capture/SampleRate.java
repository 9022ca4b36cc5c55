package org.dimwire.sim.capture;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the figures in a capture's header, such as {@code 24 MHz} and {@code 2.5 K Samples}. */
final class SampleRate {
    private static final Pattern FIGURE =
            Pattern.compile("(\\d{1,15}(?:[.,]\\d{1,15})?(?:e[+-]?\\d{1,3})?)\\h*([kmg]?)");

    private static final Pattern INTERVAL = Pattern.compile("[\\d.,]++\\h*+[mµμunp]?s");

    private SampleRate() {}

    /** Returns the nanoseconds between samples, if the text starts with such a time, as in {@code 0.08uS}. */
    static OptionalDouble interval(String text) {
        Matcher time = INTERVAL.matcher(text.toLowerCase(Locale.ROOT));
        BigDecimal nanos = time.lookingAt() ? CsvCells.nanosWithUnit(time.group()) : null;
        return nanos == null || nanos.signum() <= 0 ? OptionalDouble.empty() : OptionalDouble.of(nanos.doubleValue());
    }

    /** Returns the nanoseconds between samples, if the text starts with a rate from 1 Hz to 1 THz. */
    static OptionalDouble period(String text) {
        double hertz = figure(text);
        return hertz >= 1 && hertz <= 1e12 ? OptionalDouble.of(1e9 / hertz) : OptionalDouble.empty();
    }

    /** Reads the number at the start of the text, with its prefix k, M or G. Returns 0 if there is no number. */
    static double figure(String text) {
        Matcher parts = FIGURE.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.lookingAt()) {
            return 0;
        }
        int thousands = parts.group(2).isEmpty() ? 0 : "kmg".indexOf(parts.group(2)) + 1;
        return Double.parseDouble(parts.group(1).replace(',', '.')) * Math.pow(1000, thousands);
    }

    /** Rounds a sample period up to whole nanoseconds, because all times in a replay are whole nanoseconds. */
    static long resolution(double period) {
        return Math.max(1, (long) Math.ceil(period - 1e-6));
    }

    /** Returns the error for a file that has samples, but does not say how far apart they are. */
    static IllegalArgumentException missing() {
        return new IllegalArgumentException(
                "it tells no sample rate; give the time between its samples, as in timescale=100ns");
    }

    /** Returns the error for a file that has only numbers, in this many columns. */
    static IllegalArgumentException noHeading(int columns) {
        return new IllegalArgumentException(
                "it has samples, but no heading and no sample rate; give the time between its"
                        + " samples, as in timescale=100ns"
                        + (columns > 1
                                ? "; or, if its first column is the time, put a heading such as Time [s],en above it"
                                : ""));
    }
}
