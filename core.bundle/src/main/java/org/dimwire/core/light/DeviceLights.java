package org.dimwire.core.light;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.core.device.Channel;
import org.dimwire.core.device.Device;
import org.dimwire.core.time.Scheduler;

/** The lights of one device, and their services. */
public final class DeviceLights {
    /** Makes a light a service. */
    public interface Registrar {
        /** Gives the way to unregister it. */
        Runnable register(Light light);
    }

    private final Device device;
    private final Commands commands;
    private final Scheduler scheduler;
    private final Registrar registrar;
    private final Map<Channel, Light> lights = new HashMap<>();
    private final AtomicInteger publishing = new AtomicInteger();
    private final Map<Light, Runnable> registered = new HashMap<>();
    private volatile boolean withdrawn;

    /** The patience is how long a command waits for a driver or a transport. */
    public DeviceLights(Device device, Duration patience, Scheduler scheduler, Registrar registrar) {
        this.device = device;
        this.commands = new Commands(device, patience);
        this.scheduler = scheduler;
        this.registrar = registrar;
    }

    /** In the order of the chip's groups. */
    public synchronized List<Light> all() {
        List<Channel> channels = device.channels();
        lights.keySet().retainAll(channels);
        return channels.stream()
                .map(channel -> lights.computeIfAbsent(channel, fresh -> new DeviceLight(fresh, commands, scheduler)))
                .toList();
    }

    /** Sets some of these lights in one operation, and gives their states in the order of the map. */
    public List<LightState> set(Map<Light, Brightness> brightnesses) {
        Map<Channel, Brightness> asked = new LinkedHashMap<>();
        brightnesses.forEach((light, brightness) -> asked.put(((DeviceLight) light).channel(), brightness));
        return device.command(
                () -> commands.set(asked),
                () -> asked.keySet().stream().map(Channel::snapshot).toList());
    }

    /**
     * Brings the services in step with the lights. Registering runs other bundles' code, so it holds no lock: a thread
     * that finds another at work leaves its change to that one.
     */
    public void publish() {
        if (publishing.getAndIncrement() > 0) {
            return;
        }
        for (int seen = 1; seen > 0; seen = publishing.addAndGet(-seen)) {
            try {
                match(device.state().named() && !withdrawn ? all() : List.of());
            } catch (IllegalStateException stopped) {
                // Core has stopped, and the framework has unregistered its services.
            }
        }
    }

    public void withdraw() {
        withdrawn = true;
        publish();
    }

    private void match(List<Light> wanted) {
        for (Light light : List.copyOf(registered.keySet())) {
            if (!wanted.contains(light)) {
                Objects.requireNonNull(registered.remove(light)).run();
            }
        }
        for (Light light : wanted) {
            if (!registered.containsKey(light)) {
                registered.put(light, registrar.register(light));
            }
        }
    }
}
