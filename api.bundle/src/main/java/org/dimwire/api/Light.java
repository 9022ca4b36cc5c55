package org.dimwire.api;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.dimwire.api.units.Current;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A group of LEDs that dims on its own. A light is a service for as long as its device is configured, even while the
 * driver or the transport is missing. Find a light with a filter such as {@code (light.name=backlight)}.
 *
 * <p>A light may therefore exist before it works. A {@link LightListener} is told when the light becomes
 * {@link LightState.Status#READY}.
 *
 * <p>Any thread may call any method. A method that changes the light and returns a {@link LightState} returns once the
 * chip is at that level. Every change except {@link #resync} ends a running effect (a fade or a pattern), and takes
 * over from the level that the effect has reached.
 *
 * <p>A change that asks for more than the light's maximum throws an {@link IllegalArgumentException}, and changes
 * nothing. A change that cannot be made throws a {@link LightException}. While the driver or the transport is missing,
 * a change waits for up to five seconds.
 *
 * <p>Off always wins. Setting a light to off never throws, needs neither the driver nor the transport, and does not
 * queue behind other changes. Instead, the changes that are still waiting fail. If the wires have failed, or the
 * transport does not answer within a second, the returned state has the status {@link LightState.Status#FAULT} and
 * gives the reason. The command is still recorded, and takes effect when the wires work again. Once Dimwire's core
 * bundle or the framework begins to stop, every light is dark and only off succeeds.
 *
 * <p>With {@code startup = restore}, an off also waits, within the same second, until it is stored on the disk. That holds
 * for a toggle, a step and a fade to off too. An off that cannot be stored still succeeds, and {@link #mayComeBackOn} then
 * says so. If core is stopping, the returned state of such an off is a fault, because the next core may start at once.
 */
@ProviderType
public interface Light {
    /** The service property that holds {@link #name()}. */
    String LIGHT_NAME = "light.name";

    /** The device's name, followed by a dot and the group's name if the chip has several groups. */
    String name();

    /** What the light is doing now. This method never waits. */
    LightState state();

    /**
     * The brightness that the light was last asked for. A fade sets this value to its target as it starts, and a
     * pattern leaves the value unchanged. After {@link Brightness#ON} the value is the brightness that the light
     * returned to. Listeners are told when the value changes, even if the level stays the same. This method never
     * waits.
     *
     * @since 1.1
     */
    Brightness requested();

    /**
     * {@link #requested} as a percentage along the light's curve, from 0 to 100. This method never waits.
     *
     * @since 1.1
     */
    double requestedPercent();

    /**
     * The brightness that {@link Brightness#ON} returns to, which is never above the light's maximum. This method never waits.
     *
     * @since 1.2
     */
    Brightness resumesAt();

    /**
     * Whether the light has been switched off, but the disk may still list it as lit. With {@code startup = restore}, a
     * restart could then switch the light on again. Ask after an off, to warn the user of a disk that is slow or has
     * failed. This method never waits.
     *
     * @since API 1.3, in Dimwire 1.4.0
     */
    boolean mayComeBackOn();

    /**
     * The level that the light is heading for: the level at which its fade ends, or the brightest level of its pattern.
     * With no effect running, this is the present {@link LightState#current}. This method never waits.
     *
     * @since API 1.3, in Dimwire 1.4.0
     */
    Current target();

    /**
     * Whether the device's wires are open. A light that is not ready may still be connected, as when it runs with its
     * last good settings or its line was too slow once. This method never waits.
     *
     * @since API 1.3, in Dimwire 1.4.0
     */
    boolean connected();

    /** How the light is wired, what it can do and what it has done. This method never waits. */
    LightInfo info();

    /** Goes to the level nearest to the brightness. */
    LightState set(Brightness brightness);

    /**
     * Switches the light off, and makes {@code resumeAt} the brightness that {@link Brightness#ON} returns to. A slider
     * that was dragged down to zero uses this, so that switching on returns to the level before the drag. Like every
     * off, this method never throws: a brightness above the light's maximum stands for the maximum, and on, off and
     * zero leave the brightness to return to unchanged.
     *
     * @since 1.2
     */
    LightState switchOff(Brightness resumeAt);

    /** Switches the light off if it is lit or playing a pattern, and otherwise sets it to {@link Brightness#ON}. */
    LightState toggle();

    /** Goes up by this number of levels, or down if the number is negative, and stops at the maximum and at off. */
    LightState step(int levels);

    /**
     * Shuts the chip down and sends its levels again, so all of its lights blink. Call this after a dip in the supply,
     * which makes the chip forget its levels.
     */
    LightState resync();

    /**
     * Walks through the light's levels to the target, in the background. This method returns at once, except that it
     * waits for a target of off to be stored. A fade or a pattern pauses while the driver
     * or the transport is missing, and then jumps to the level that is due at that time.
     *
     * <p>A chip that blinks whenever it gets brighter, such as a CAT3616 without {@code wrap}, is brightened at most
     * once in two seconds, and still reaches the target on time. The same limit holds for the ramps of a pattern, but
     * not for its jumps to a level that it then holds.
     *
     * @param time from zero to a day
     * @return a future that completes when the fade ends, on a thread that your callbacks may block. The future fails
     *     with a {@link LightException} if the wires fail. To end the fade call {@link #stop}, because cancelling the
     *     future has no effect on the light.
     */
    CompletableFuture<Ending> fade(Brightness target, Duration time);

    /**
     * Plays a pattern, after which the light goes back to the brightness it had been asked for. Returns at once.
     *
     * @return as for {@link #fade}
     */
    CompletableFuture<Ending> play(Pattern pattern);

    /**
     * Ends the running effect, if any. After a fade the light stays at the level that it has reached, and after a
     * pattern the light returns to {@link #requested}.
     */
    LightState stop();

    /** How an effect ended. */
    enum Ending {
        /** The effect ran to its end. */
        FINISHED,
        /** Another command took over, or the light was removed. */
        INTERRUPTED
    }
}
