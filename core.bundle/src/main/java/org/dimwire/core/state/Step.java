package org.dimwire.core.state;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dimwire.core.config.Problem;

/**
 * What a device is to do.
 *
 * @param next its state once the actions have all worked
 * @param wish the claims of the wanted settings, if another device keeps it from them
 * @param refusal why the wanted settings do not serve
 */
public record Step(DeviceState next, List<Action> actions, Set<String> wish, Optional<Problem> refusal) {
    public sealed interface Action {}

    /** Shut the chip down and release the wires that were open before this step. */
    public record Close() implements Action {}

    public record Open(Candidate.Usable candidate) implements Action {}

    /** Look again in a while: hardware gives no sign when it is back. */
    public record Retry() implements Action {}
}
