package org.dimwire.core;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.dimwire.core.device.LightView;
import org.dimwire.core.device.Listeners;
import org.dimwire.core.time.Job;
import org.dimwire.support.InnerServices;

/**
 * Tells each {@link InnerServices#NAMELESS_LISTENER} of the devices whose name is taken or invalid. Such a device has no
 * {@code Light} service, so no tracker and no {@code LightListener} hears of it.
 */
final class NamelessDevices {
    private final DeviceRegistry registry;
    private final Job job;
    private final Set<Consumer<List<Map<String, String>>>> listeners = new HashSet<>();

    NamelessDevices(DeviceRegistry registry, Listeners lights) {
        this.registry = registry;
        job = new Job(registry.scheduler(), this::tell);
        lights.whenNamelessChange(() -> job.runIn(0));
    }

    synchronized void add(Consumer<List<Map<String, String>>> listener) {
        listeners.add(listener);
        job.runIn(0);
    }

    /** Gives the listener an empty list, so that it does not go on showing devices after the core bundle has stopped. */
    synchronized void remove(Consumer<List<Map<String, String>>> listener) {
        listeners.remove(listener);
        listener.accept(List.of());
    }

    private synchronized void tell() {
        List<Map<String, String>> devices = registry.entries().stream()
                .flatMap(entry -> entry.device().lights().stream()
                        .filter(LightView::nameless)
                        .limit(1)
                        .map(light -> Map.of(
                                "id",
                                entry.pid,
                                "name",
                                entry.name(),
                                "reason",
                                light.state().reason())))
                .toList();
        listeners.forEach(listener -> listener.accept(devices));
    }
}
