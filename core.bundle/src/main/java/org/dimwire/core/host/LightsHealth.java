package org.dimwire.core.host;

import java.util.List;
import org.apache.felix.hc.api.HealthCheck;
import org.apache.felix.hc.api.Result;
import org.apache.felix.hc.api.ResultLog;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** A Felix Health Check over all lights. Its class is loaded only when somebody asks for the service. */
@Component(property = {HealthCheck.NAME + "=Dimwire lights", HealthCheck.TAGS + "=dimwire"})
public final class LightsHealth implements HealthCheck {
    private final Devices devices;

    /** Reports on these devices. */
    @Activate
    public LightsHealth(@Reference Devices devices) {
        this.devices = devices;
    }

    @Override
    public Result execute() {
        List<LightState> states = devices.lights().stream().map(Light::state).toList();
        ResultLog log = new ResultLog();
        long ready = states.stream()
                .filter(state -> state.status() == LightState.Status.READY)
                .count();
        log.add(new ResultLog.Entry(Result.Status.OK, ready + " of " + states.size() + " lights are ready"));
        for (LightState state : states) {
            Result.Status status =
                    switch (state.status()) {
                        case READY -> Result.Status.OK;
                        case MISCONFIGURED -> Result.Status.WARN;
                        case WAITING -> Result.Status.TEMPORARILY_UNAVAILABLE;
                        case FAULT -> Result.Status.CRITICAL;
                    };
            if (status != Result.Status.OK) {
                log.add(new ResultLog.Entry(status, state.name() + ": " + state.reason()));
            }
        }
        return new Result(log);
    }
}
