package org.dimwire.api.driver;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dimwire.api.SettingException;
import org.dimwire.api.units.Current;
import org.dimwire.api.units.Frequency;
import org.dimwire.api.units.Resistance;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The settings of one device. Keys are in lower case. Values are text from which surrounding spaces, quotes and
 * comments have already been removed.
 *
 * <p>The methods that return a typed value throw a {@link SettingException} if the value is wrong, or if the
 * key is missing and the method has no default. The message names the key, the value and what is allowed. The bounds
 * {@code min} and {@code max} are inclusive.
 */
@ProviderType
public interface Settings {
    /** Creates settings from a map, for tests. Keys and values are cleaned up as those of a real device are. */
    static Settings of(Map<String, ?> values) {
        Map<String, String> clean = Typed.clean(values);
        return key -> Optional.ofNullable(clean.get(key));
    }

    /** Returns the value of a key, if it has one. The value is never an empty string. */
    Optional<String> find(String key);

    /** Returns whether the key has a value. */
    default boolean has(String key) {
        return find(key).isPresent();
    }

    /** Reads a whole number. */
    default int integer(String key, int min, int max) {
        return parse(key, "a whole number from " + min + " to " + max, text -> Quantity.whole(text, min, max));
    }

    /**
     * Reads {@code true}, {@code yes}, {@code on} or {@code 1} as true, and {@code false}, {@code no}, {@code off} or
     * {@code 0} as false. A missing key is false.
     */
    default boolean flag(String key) {
        return switch (find(key).orElse("false").toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> choice(key, "false", "true").equals("true");
        };
    }

    /** Returns the choice that the value matches in any letter case, or the first choice if the key is missing. */
    default String choice(String key, String... choices) {
        String text = find(key).orElse(choices[0]);
        return Arrays.stream(choices)
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(
                        () -> new SettingException(key, Text.quote(text) + " is not " + Text.either(List.of(choices))));
    }

    /** Reads a resistance such as {@code 3740}, {@code 3.74k}, {@code 3k74} or {@code 3.74 kΩ}. */
    default Resistance resistance(String key, Resistance min, Resistance max) {
        return new Resistance(between(key, Quantity.RESISTANCE::parse, min.toOhms(), max.toOhms(), min + " to " + max));
    }

    /** Reads a frequency such as {@code 1000} or {@code 1 kHz}. */
    default Frequency frequency(String key, Frequency min, Frequency max) {
        return new Frequency(between(key, Quantity.FREQUENCY::parse, min.toHertz(), max.toHertz(), min + " to " + max));
    }

    /**
     * Reads a current such as {@code 20mA}, {@code 0.02 A} or {@code 500 µA}. Only zero may be written without a unit.
     *
     * @since 1.1
     */
    default Current current(String key, Current min, Current max) {
        ToDoubleFunction<String> nanoamps = text -> Math.rint(Quantity.CURRENT.parse(text) * 1e9);
        return new Current(
                (long) between(key, nanoamps, (double) min.nanoamps(), (double) max.nanoamps(), min + " to " + max));
    }

    /**
     * Reads any other kind of value with the given parser.
     *
     * @param expected describes the value for the error about a missing key, such as "a line offset or name"
     * @param parser converts the text, and throws an {@link IllegalArgumentException} if the text is wrong; this method
     *     puts the key in front of that exception's message
     */
    default <T> T parse(String key, String expected, Function<String, T> parser) {
        String text = find(key)
                .orElseThrow(
                        () -> new SettingException(key, "give " + expected, key + " is missing: give " + expected));
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException wrong) {
            SettingException refusal = new SettingException(key, String.valueOf(wrong.getMessage()));
            refusal.initCause(wrong);
            throw refusal;
        }
    }

    private double between(String key, ToDoubleFunction<String> reader, double min, double max, String range) {
        return parse(key, "a value from " + range, text -> {
            double value = reader.applyAsDouble(text);
            if (value < min || value > max) {
                boolean lacksKilo = value * 1000 >= min && value * 1000 <= max && text.matches("[\\d.,]+");
                throw new IllegalArgumentException(
                        Text.quote(text) + " is outside " + range + (lacksKilo ? "; did you mean " + text + "k?" : ""));
            }
            return value;
        });
    }
}
