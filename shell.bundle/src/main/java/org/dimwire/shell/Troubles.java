package org.dimwire.shell;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState;
import org.dimwire.support.Text;
import org.dimwire.support.shell.Invocation;

/** Tells the user what went wrong with a command that may have switched lights off. An off itself never throws. */
final class Troubles {
    private Troubles() {}

    /**
     * Prints a warning for each light that has a fault, and for each off that is not stored. Neither fails the command,
     * so that a script's loop over all lights reaches its end.
     *
     * @param states what the command has returned for the lights
     * @return the same states
     * @throws LightException if an off has neither reached its light nor been stored
     */
    static List<LightState> report(List<Light> lights, List<LightState> states) {
        Set<String> unstored =
                lights.stream().filter(Light::mayComeBackOn).map(Light::name).collect(Collectors.toSet());
        for (LightState state : states) {
            boolean faulty = state.status() == LightState.Status.FAULT;
            if (faulty && unstored.contains(state.name())) {
                throw new LightException(state.name() + ": " + state.reason());
            } else if (faulty) {
                Invocation.current().printNotice("warning: " + state.name() + ": " + state.reason());
            } else if (unstored.contains(state.name())) {
                Invocation.current().printNotice("warning: " + state.name() + ": " + Text.OFF_NOT_STORED);
            }
        }
        return states;
    }
}
