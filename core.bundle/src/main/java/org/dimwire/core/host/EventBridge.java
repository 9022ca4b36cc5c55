package org.dimwire.core.host;

import java.util.Map;
import org.dimwire.api.Light;
import org.dimwire.api.LightListener;
import org.dimwire.api.LightState;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventAdmin;

/** Posts each change of a light to Event Admin, when there is one. */
@Component
public final class EventBridge implements LightListener {
    private static final String TOPIC = "org/dimwire/light/CHANGED";

    private final EventAdmin events;

    /** Active only while Event Admin is. */
    @Activate
    public EventBridge(@Reference EventAdmin events) {
        this.events = events;
    }

    @Override
    public void changed(LightState state) {
        // Sent and not posted: behind a slow handler, the listener's queue is bounded and Event Admin's is not.
        events.sendEvent(new Event(
                TOPIC,
                Map.<String, Object>of(
                        Light.LIGHT_NAME,
                        state.name(),
                        "status",
                        state.status().toString(),
                        "reason",
                        state.reason(),
                        "milliamps",
                        state.current().toMilliamps(),
                        "percent",
                        state.percent(),
                        "effect",
                        state.effect())));
    }
}
