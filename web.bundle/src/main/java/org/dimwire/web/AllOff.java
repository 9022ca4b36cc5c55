package org.dimwire.web;

import static javax.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.support.Text;

/** Switches every light off, and reports the lights that may have stayed on. */
final class AllOff {
    private static final int MOST_NAMED = 5;

    private AllOff() {}

    /**
     * Returns once every light is off, with a warning for each light whose off is not stored.
     *
     * @param core gives the service {@link InnerServices#ALL_OFF}, while it is there
     * @throws HttpError if core is not running, or a light has a fault. The remaining lights are still switched off then.
     */
    static List<String> switchOff(Supplier<Optional<Supplier<List<LightState>>>> core, Collection<Light> lights) {
        Optional<Supplier<List<LightState>>> service = core.get();
        List<LightState> states = service.orElseThrow(() ->
                        HttpError.temporary("Dimwire's core is not running, so the off cannot be recorded; try again"))
                .get();
        List<String> warnings = unstored(lights);
        List<String> faults = states.stream()
                .filter(state -> state.status() == LightState.Status.FAULT)
                .map(state -> state.name() + ": " + state.reason())
                .toList();
        if (faults.isEmpty()) {
            return warnings;
        }
        String reason = faults.size() + " of the lights may still be on: "
                + faults.stream().limit(MOST_NAMED).collect(Collectors.joining("; "));
        // A faulty light goes off when it works again, unless the off is lost together with a core that is stopping.
        boolean recorded = warnings.isEmpty() && core.get().equals(service);
        throw recorded ? new HttpError(SC_SERVICE_UNAVAILABLE, reason) : HttpError.temporary(reason);
    }

    /** Returns a warning for each of these lights whose off is not stored. */
    static List<String> unstored(Collection<Light> lights) {
        return lights.stream()
                .filter(Light::mayComeBackOn)
                .map(light -> light.name() + ": " + Text.OFF_NOT_STORED)
                .toList();
    }
}
