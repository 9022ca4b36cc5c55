package org.dimwire.json;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.Pattern;

/**
 * What a client asks of a light.
 *
 * @param toggle whether a light that is on goes off, in place of the target and the pattern
 * @param target the level to go to; empty to stay, or with no pattern to end the running effect
 * @param transition how long to take, when there is no pattern
 * @param pattern what to play from there
 * @param warnings one line for each part that was not understood, and is left out
 */
public record Command(
        boolean toggle,
        Optional<Brightness> target,
        Duration transition,
        Optional<Pattern> pattern,
        List<String> warnings) {
    /** The longest payload. */
    public static final int MOST_BYTES = 1024;

    /** The values of {@code effect}. */
    public static final List<String> EFFECTS = Stream.concat(
                    Stream.of(StateJson.NO_EFFECT), Pattern.builtIn().stream().map(Pattern::name))
            .toList();

    /**
     * Reads a JSON object, or a plain {@code ON}, {@code OFF}, {@code TOGGLE}, {@code 50} or {@code 12mA}.
     *
     * @throws IllegalArgumentException saying what is allowed, if it asks for nothing, or a value is malformed or out
     *     of range
     */
    public static Command parse(byte[] payload) {
        return CommandReader.read(payload);
    }

    /**
     * Whether earlier commands may be skipped for it: it builds on none, and has no current, which the light may refuse
     * as too much.
     */
    public boolean supersedes() {
        return !toggle
                && target.filter(level -> level == Brightness.OFF || level instanceof Brightness.Percent)
                        .isPresent();
    }

    /** Returns once the light is at the level, or its effect has begun. It throws what {@link Light} throws. */
    @SuppressWarnings("FutureReturnValueIgnored") // listeners hear how an effect ends
    public void applyTo(Light light) {
        if (toggle && StateJson.of(light).on()) {
            go(light, Brightness.OFF);
        } else if (pattern.isPresent()) {
            target.ifPresent(light::set);
            light.play(pattern.get());
        } else {
            target.ifPresentOrElse(level -> go(light, level), light::stop);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void go(Light light, Brightness level) {
        if (transition.isZero()) {
            light.set(level);
        } else {
            light.fade(level, transition);
        }
    }
}
