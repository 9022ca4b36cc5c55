package org.dimwire.core.light;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.core.device.Device;
import org.dimwire.core.device.DeviceSetup;
import org.dimwire.core.device.LightId;
import org.dimwire.core.device.LightView;
import org.dimwire.core.time.Job;
import org.dimwire.core.time.Scheduler;

/** The lights of one device, and their services. */
public final class DeviceLights implements DeviceSetup.Services {
    private static final long SERVICE_CHANGE_TIMEOUT = TimeUnit.SECONDS.toNanos(1);

    /** Registers a light as a service. */
    public interface Registrar {
        /** Returns the action that unregisters the light. */
        Runnable register(Light light);
    }

    private final Device device;
    private final Registrar registrar;
    private final Map<LightId, Light> lights = new HashMap<>();

    /** Registers and unregisters the services. A user of a service can block this job, and nothing else. */
    private final Job job;

    private final Map<Light, Runnable> registered = new HashMap<>();
    private volatile List<Light> wanted = List.of();

    public DeviceLights(Device device, Registrar registrar, Scheduler scheduler) {
        this.device = device;
        this.registrar = registrar;
        job = new Job(scheduler, this::register);
    }

    /** The lights in the order of the chip's groups. A light is the same object for as long as it keeps its name. */
    public synchronized List<Light> all() {
        List<LightId> ids = device.lights().stream().map(LightView::id).toList();
        lights.keySet().retainAll(ids);
        return ids.stream()
                .map(id -> lights.computeIfAbsent(id, fresh -> new DeviceLight(device, fresh)))
                .toList();
    }

    /** Sets some of these lights in one operation, and returns their states in the order of the map. */
    public List<LightState> set(Map<Light, Brightness> brightnesses) {
        Map<LightId, Brightness> asked = new LinkedHashMap<>();
        brightnesses.forEach((light, brightness) -> asked.put(((DeviceLight) light).id(), brightness));
        return device.set(asked);
    }

    /** A device that has ended keeps its services until {@link #withdraw}, which is called once the device is dark. */
    @Override
    public synchronized void update() {
        List<Light> now = device.state().named() ? all() : List.of();
        if (device.whyEnded().isEmpty()) {
            want(now);
        }
    }

    @Override
    public synchronized void withdraw() {

        want(List.of());
    }

    @Override
    public boolean awaitIdle() {
        return job.awaitIdle(SERVICE_CHANGE_TIMEOUT);
    }

    private void want(List<Light> services) {
        if (!services.equals(wanted)) {
            wanted = services;
            job.runIn(0);
        }
    }

    private void register() {
        try {
            match(wanted);
        } catch (IllegalStateException stopped) {
            // Core has stopped, and the framework has unregistered its services.
        }
    }

    private void match(List<Light> services) {
        for (Light light : List.copyOf(registered.keySet())) {
            if (!services.contains(light)) {
                Objects.requireNonNull(registered.remove(light)).run();
            }
        }
        for (Light light : services) {
            if (!registered.containsKey(light)) {
                registered.put(light, registrar.register(light));
            }
        }
    }
}
