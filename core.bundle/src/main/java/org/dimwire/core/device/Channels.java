package org.dimwire.core.device;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dimwire.api.Brightness;
import org.dimwire.api.LightState;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Problem;
import org.dimwire.core.state.Claims;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.store.Request;
import org.dimwire.core.store.StateStore;
import org.dimwire.core.wire.Level;

/** The lights of one device, and what listeners have been told of them. Guarded by the device's lock. */
public final class Channels {
    static final Problem REMOVED = Problem.fault("it has been removed");

    private record News(LightState state, Brightness requested) {}

    private final StateStore store;
    private final Listeners listeners;
    private final Claims claims;
    private final Map<Channel, News> told = new HashMap<>();

    /** Whether the names are this device's. */
    private boolean named;

    private volatile List<Channel> all = List.of();

    public Channels(StateStore store, Listeners listeners, Claims claims) {
        this.claims = claims;
        this.store = store;
        this.listeners = listeners;
    }

    /** In the order of the chip's groups. Needs no lock. */
    List<Channel> all() {
        return all;
    }

    List<Level> targets() {
        return all.stream().map(Channel::target).toList();
    }

    /** Keeps each light whose name stays. One with a new name carries on from the light that was in its place. */
    void fit(DeviceState state) {
        List<Channel> next = new ArrayList<>();
        for (String name : state.lastGood().map(DeviceConfig::lightNames).orElse(List.of(state.name()))) {
            next.add(all.stream()
                    .filter(old -> old.name().equals(name))
                    .findFirst()
                    .orElseGet(() -> successor(name, next.size())));
        }
        if (state instanceof DeviceState.Configured configured) {
            next.forEach(channel -> channel.fit(configured, next.indexOf(channel)));
        }
        replace(next);
        named = state.named();
    }

    /** Keeps what was stored under other settings, or for groups that no driver has told of, from undoing an off. */
    void switchOffStored(DeviceState state) {
        all.stream()
                .filter(channel -> named && Request.isOff(channel.request().brightness()))
                .forEach(channel -> store.switchOff(channel.name()));
        if (named && state instanceof DeviceState.Unconfigured) {
            store.groupsOf(state.name()).stream()
                    .filter(light -> claims.holder(Claims.name(light)).isEmpty())
                    .forEach(store::switchOff);
        }
    }

    /** Takes each light's state, and tells the listeners what is new. Lights without their names are not told of. */
    void announce(Optional<Problem> problem, List<Level> shown) {
        for (Channel channel : all) {
            News news = new News(
                    channel.takeSnapshot(problem, shown), channel.request().brightness());
            if (!named) {
                withdraw(channel);
            } else if (!news.equals(told.put(channel, news))) {
                listeners.changed(news.state());
            }
        }
    }

    /** Retires the lights that are not among these. */
    void replace(List<Channel> next) {
        for (Channel old : all) {
            if (!next.contains(old)) {
                old.interrupt();
                old.takeSnapshot(Optional.of(REMOVED), List.of());
                withdraw(old);
            }
        }
        all = List.copyOf(next);
    }

    private Channel successor(String name, int group) {
        Channel channel = new Channel(name, store);
        if (!all.isEmpty()) {
            channel.succeed(all.get(Math.min(group, all.size() - 1)));
        }
        return channel;
    }

    private void withdraw(Channel channel) {
        if (told.remove(channel) != null) {
            listeners.gone(channel.name());
        }
    }
}
