package org.dimwire.core.device;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.dimwire.api.Brightness;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.units.Current;
import org.dimwire.core.config.Problem;
import org.dimwire.core.store.Request;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Scale;

/**
 * One light, as it was when its device's lock was last released.
 *
 * @param named false while the device has not been granted the light's name; listeners are not told of such a light
 * @param scale the light's levels, once a driver has described the chip
 * @param present the level that a step, a toggle or a fade starts from. While the transport is missing, this is the
 *     level that the light will return to.
 */
public record LightView(
        LightId id,
        boolean named,
        LightState state,
        Optional<Scale> scale,
        Level present,
        Request request,
        Optional<Effect> effect) {

    /** See {@link org.dimwire.api.Light#target}. */
    public Current target() {
        return effect.flatMap(running -> scale.map(running::target)).orElse(state.current());
    }

    /** Whether the light's name is taken or invalid. A new device also lacks its name for a moment, but is waiting then. */
    public boolean nameless() {
        return !named && state.status() == Status.MISCONFIGURED;
    }

    /** Refuses a brightness above the light's maximum, if the maximum is known. */
    public Brightness check(Brightness brightness) {
        try {
            scale.ifPresent(levels -> levels.check(brightness));
            return brightness;
        } catch (IllegalArgumentException tooMuch) {
            throw new IllegalArgumentException(id.name() + ": " + tooMuch.getMessage(), tooMuch);
        }
    }

    /**
     * This light while its transport does not answer. A dark light whose chip may have been switched on since is
     * reported at its maximum, because a chip starts at its highest current.
     */
    LightView hanging(boolean mayBeLit) {
        boolean switchingOn = mayBeLit && !state.lit();
        LightState faulty = new LightState(
                state.name(),
                Status.FAULT,
                Problem.NOT_ANSWERING.reason() + (mayBeLit ? ", so the LEDs may be at any level" : ""),
                switchingOn ? scale.map(Scale::maximum).orElse(Current.ZERO) : state.current(),
                switchingOn ? 100 : state.percent(),
                state.effect());
        return new LightView(id, named, faulty, scale, present, request, effect);
    }

    /**
     * Returns the state of the view whose id matches. If none matches, returns a fault that says that the light has
     * been removed.
     */
    static LightState stateIn(List<LightView> views, Predicate<LightId> light, String name) {
        for (LightView view : views) {
            if (light.test(view.id)) {
                return view.state;
            }
        }
        return new LightState(name, Status.FAULT, Problem.REMOVED.reason(), Current.ZERO, 0, "");
    }
}
