package org.dimwire.api;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Register one as a service to hear of every light. It is first told each light's present state, and then each change.
 * Lights that go away are seen in the service registry.
 *
 * <p>Calls come one at a time, on a thread that no light and no other listener waits for. A listener that falls behind
 * skips to the latest state of each light. What it throws is logged.
 */
@ConsumerType
@FunctionalInterface
public interface LightListener {
    /** The light is now in this state. */
    void changed(LightState state);
}
