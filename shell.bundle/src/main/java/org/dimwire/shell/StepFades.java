package org.dimwire.shell;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.osgi.service.component.annotations.Component;

/**
 * Knows which of the running fades were started by a step such as {@code +10}. A further step starts from the target of
 * such a fade, so that the steps of a held button add up.
 */
@Component(service = StepFades.class)
public final class StepFades {
    /** The future tells a fade from a later one that has the same target. */
    private record Fade(Brightness target, CompletableFuture<Light.Ending> ending) {}

    private final Map<Light, Fade> running = new ConcurrentHashMap<>();

    /** Starts a fade, and remembers it while it runs if it is a step. */
    @SuppressWarnings("FutureReturnValueIgnored") // The chained step only forgets the fade, and cannot fail.
    CompletableFuture<Light.Ending> fade(Light light, TargetBrightness target, Duration time) {
        CompletableFuture<Light.Ending> ending = light.fade(target.of(light, isRunning(light)), time);
        if (target.isStep()) {
            Fade fade = new Fade(light.requested(), ending);
            running.put(light, fade);
            ending.whenComplete((ended, failure) -> running.remove(light, fade));
        } else {
            running.remove(light);
        }
        return ending;
    }

    /** Whether the light's running effect is the fade of a step. */
    boolean isRunning(Light light) {
        // A fade's future completes a moment after another command has taken over, so the light is asked as well.
        Fade fade = running.get(light);
        return fade != null && light.state().fading() && light.requested().equals(fade.target());
    }
}
