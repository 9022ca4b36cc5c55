package org.dimwire.json;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.Pattern;

/**
 * A command for a light, as an MQTT or web client sends it.
 *
 * @param toggle whether a light that is on is switched off instead of being given the target and the pattern
 * @param target the level to go to. A command with no target and no pattern ends the running effect
 * @param transition how long the fade to the target takes. A command with a pattern does not fade
 * @param pattern the pattern to play once the light is at the target
 * @param resume the brightness that {@code ON} shall return to. Only a command that switches off at once has one
 * @param warnings one line for each part of the command that was not understood and is left out
 */
public record Command(
        boolean toggle,
        Optional<Brightness> target,
        Duration transition,
        Optional<Pattern> pattern,
        Optional<Brightness> resume,
        List<String> warnings) {
    /** A payload with more bytes than this is refused. */
    public static final int MOST_BYTES = 1024;

    /** The values that the JSON field {@code effect} accepts. */
    public static final List<String> EFFECTS = Stream.concat(
                    Stream.of(StateJson.NO_EFFECT), Pattern.builtIn().stream().map(Pattern::name))
            .toList();

    /**
     * Reads a JSON object, or a plain {@code ON}, {@code OFF}, {@code TOGGLE}, {@code 50} or {@code 12mA}.
     *
     * @throws IllegalArgumentException if the payload asks for nothing, or has a value that is malformed or out of
     *     range. The message says what is allowed.
     */
    public static Command parse(byte[] payload) {
        return CommandReader.read(payload);
    }

    /**
     * Whether commands that are still queued before this command may be skipped. That is safe for off and for a
     * percentage: their result does not depend on earlier commands, and the light cannot refuse them as too much.
     */
    public boolean supersedes() {
        return !toggle
                && target.filter(level -> level == Brightness.OFF || level instanceof Brightness.Percent)
                        .isPresent();
    }

    /** Whether the command leaves the light dark, at once or after its transition, whatever the light was doing. */
    public boolean switchesOff() {
        return target.equals(Optional.of(Brightness.OFF)) && pattern.isEmpty();
    }

    /** Returns once the light is at the level or its effect has begun. Throws what the methods of {@link Light} throw. */
    public void applyTo(Light light) {
        if (toggle) {
            toggle(light);
        } else {
            change(light);
        }
    }

    /**
     * {@link Light#toggle} is atomic, but takes no level, transition or pattern, and ignores where a fade is heading.
     * For those cases this method reads the state and then sets the light, under a lock. The lock is the light's own
     * monitor, because the web and MQTT bundles each have a private copy of this class and share only the light.
     */
    private void toggle(Light light) {
        boolean plain = target.equals(Optional.of(Brightness.ON)) && transition.isZero() && pattern.isEmpty();
        Status status = light.state().status();
        if (status == Status.WAITING || status == Status.FAULT) {
            // The light is not working, so the toggle may wait for seconds. It must wait inside Light.toggle, where
            // switching the light off cancels it. A toggle that waited for the monitor would light the LEDs afterwards.
            if (light.toggle().lit() && !plain) {
                change(light);
            }
            return;
        }
        synchronized (light) {
            StateJson now = StateJson.of(light);
            if (plain && !now.state().fading()) {
                light.toggle();
            } else if (now.on()) {
                goTo(light, Brightness.OFF);
            } else {
                change(light);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Clients learn from the light's state how an effect ends.
    private void change(Light light) {
        if (pattern.isPresent()) {
            target.ifPresent(light::set);
            light.play(pattern.get());
        } else if (!alreadyFadingOn(light)) {
            target.ifPresentOrElse(level -> goTo(light, level), light::stop);
        }
    }

    /** A motion sensor repeats a bare ON. Such a command must not cut short a fade during which the state is ON already. */
    private boolean alreadyFadingOn(Light light) {
        return target.equals(Optional.of(Brightness.ON)) && light.state().fading() && light.requestedPercent() > 0;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void goTo(Light light, Brightness level) {
        LightState after;
        if (transition.isZero()) {
            after = resume.map(light::switchOff).orElseGet(() -> light.set(level));
        } else {
            light.fade(level, transition);
            after = light.state();
        }
        // Switching off never throws. If the wires hang or have failed, the client must still learn that it did not
        // work.
        boolean hangs = after.lit() && transition.isZero();
        if (after.status() == Status.FAULT && (hangs || !light.connected())) {
            throw new LightException(after.name() + ": " + after.reason());
        }
    }
}
