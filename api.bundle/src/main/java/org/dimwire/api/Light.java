package org.dimwire.api;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A group of LEDs that dims on its own. It is a service for as long as its device is configured, whatever happens to
 * drivers and transports. Find it with a filter such as {@code (light.name=backlight)}.
 *
 * <p>So a light may be there before it works. A {@link LightListener} hears when it is {@link LightState.Status#READY}.
 *
 * <p>Any thread may call any method. A method that returns a {@link LightState} after a change returns once the chip is
 * at that level. Each change but {@link #resync} ends a running effect, and takes over from the level that it has
 * reached.
 *
 * <p>A change throws an {@link IllegalArgumentException} if it asks for more than the light's maximum, and then changes
 * nothing. It throws a {@link LightException} if it cannot be made. While the driver or the transport is away it waits
 * up to five seconds for it; switching off needs neither.
 *
 * <p>Off wins. It is recorded even when it throws, so the light stays off when its wires are back. It lights no other group,
 * and a change that is still waiting fails. Once core or the framework begins to stop, every light is dark and only off
 * succeeds.
 */
@ProviderType
public interface Light {
    /** The service property that holds {@link #name()}. */
    String LIGHT_NAME = "light.name";

    /** The device's name, followed by a dot and the group's if the chip has several groups. */
    String name();

    /** What the light is doing now. It never waits. */
    LightState state();

    /**
     * What the light was last asked for, which is a fade's target from its start, and is not changed by a pattern. It
     * is never {@link Brightness#ON}, but what that meant. A new request is told to listeners even if the level stays.
     * It never waits.
     *
     * @since 1.1
     */
    Brightness requested();

    /**
     * {@link #requested} as a percentage along the light's curve, from 0 to 100. It never waits.
     *
     * @since 1.1
     */
    double requestedPercent();

    /** How the light is wired, what it can do and what it has done. */
    LightInfo info();

    /** Goes to the level nearest to the brightness. */
    LightState set(Brightness brightness);

    /** Switches off if the light is lit or playing a pattern, and otherwise to {@link Brightness#ON}. */
    LightState toggle();

    /** Goes up so many of its levels, or down if the number is negative, stopping at the maximum and at off. */
    LightState step(int levels);

    /** Clears the chip's counter and counts again, as is needed after a brown-out. The whole chip blinks. */
    LightState resync();

    /**
     * Walks through the light's levels to the target, and returns at once. Like a pattern, it holds while the driver or
     * the transport is away, and then carries on from where it is due.
     *
     * @param time from zero to a day
     * @return completes when the fade ends, on a thread that may be blocked; with a {@link LightException} if the wire
     *     fails. Cancelling it does not stop the fade: {@link #stop} does.
     */
    CompletableFuture<Ending> fade(Brightness target, Duration time);

    /**
     * Plays a pattern, after which the light goes back to the brightness it had been asked for. Returns at once.
     *
     * @return as for {@link #fade}
     */
    CompletableFuture<Ending> play(Pattern pattern);

    /** Ends the running effect, if any. A fade stays where it is; after a pattern the light goes back. */
    LightState stop();

    /** How an effect ended. */
    enum Ending {
        /** It ran to its end. */
        FINISHED,
        /** Another command took over, or the light was removed. */
        INTERRUPTED
    }
}
