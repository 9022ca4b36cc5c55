package org.dimwire.mqtt;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.dimwire.api.Light;
import org.dimwire.api.LightListener;
import org.dimwire.api.LightState;
import org.dimwire.json.Command;
import org.dimwire.json.StateJson;
import org.dimwire.support.Table;
import org.dimwire.support.Text;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/** Joins lights to one broker, from {@link #start} until {@link #close}. Any thread may call it. */
final class Bridge implements LightListener {
    private final MqttSettings settings;
    private final WarningLimit warnings;
    private final Announcements announcements;
    private final Session session;
    private final CommandQueues commands = new CommandQueues(this::carryOut);

    /** By id. A light leaves under the monitor of the announcements, so that no late state brings it back. */
    private final Map<String, Light> lights = new ConcurrentHashMap<>();

    Bridge(MqttSettings settings, Consumer<String> warn) {
        this.settings = settings;
        this.warnings = new WarningLimit(warn, System::nanoTime);
        this.announcements = new Announcements(settings.topics(), settings.retain(), System::nanoTime);
        this.session = new Session(settings, announcements, this::received, warn);
    }

    void start() {
        session.start();
    }

    /** Lights hold their level while the bridge is away, unless the whole host is stopping. */
    void close(boolean hostStops) {
        commands.close();
        if (hostStops) {
            lights.values().forEach(light -> remove(light, false));
        }
        session.close();
    }

    void add(Light light) {
        String id = Topics.id(light.name());
        lights.put(id, light);
        refresh(id, light);
    }

    /** See {@link Announcements#hide}. */
    void remove(Light light, boolean forGood) {
        String id = Topics.id(light.name());
        synchronized (announcements) {
            if (lights.remove(id, light)) {
                announcements.hide(id, forGood);
            }
        }
        session.wake();
    }

    /** See {@link Announcements#provided}. */
    void provided(boolean running) {
        announcements.provided(running);
        session.wake();
    }

    @Override
    public void changed(LightState state) {
        String id = Topics.id(state.name());
        Light light = lights.get(id);
        if (light != null) {
            refresh(id, light);
        }
    }

    Table status() {
        return new Table()
                .row("broker", settings.broker())
                .row("client id", settings.clientId())
                .row("status", session.status())
                .row("topics", settings.topics().root() + "/#")
                .row("discovery", settings.topics().discoveryPrefix().orElse("off"))
                .row("lights", announcements.lights());
    }

    /** Reads again until the state holds, so that of two threads the one with the older state cannot come last. */
    private void refresh(String id, Light light) {
        StateJson state;
        do {
            state = StateJson.of(light);
            boolean works = works(light, state.state());
            synchronized (announcements) {
                if (light.equals(lights.get(id)) && announcements.show(state, works)) {
                    session.wake();
                }
            }
        } while (!state.equals(StateJson.of(light)));
    }

    private static boolean works(Light light, LightState state) {
        return switch (state.status()) {
            case READY -> true;
            // It carries on with its last good settings, if it had any.
            case MISCONFIGURED -> !light.info().lines().isEmpty();
            case WAITING, FAULT -> false;
        };
    }

    private void received(String topic, MqttMessage message) {
        Topics topics = settings.topics();
        byte[] payload = message.getPayload();
        Optional<String> id = topics.idIn(topic);
        if (payload.length == 0) {
            // Somebody has deleted a retained message, or it is the check of access.
            return;
        }
        if (topics.birth().equals(Optional.of(topic))) {
            if (!message.isRetained() && new String(payload, StandardCharsets.UTF_8).equals(Topics.ONLINE)) {
                announcements.announceAgain();
                session.wake();
            }
        } else if (topic.endsWith("/set")) {
            try {
                accept(id, message);
            } catch (IllegalArgumentException refused) {
                warnings.add("ignored a command on " + Text.quote(topic) + ": " + refused.getMessage());
            }
        } else if (message.isRetained() && id.isPresent()) {
            announcements.foundOnBroker(id.get());
            session.wake();
        }
    }

    private void accept(Optional<String> id, MqttMessage message) {
        // The broker sets this flag only on what it had stored before we subscribed.
        if (message.isRetained()) {
            throw new IllegalArgumentException("it is a retained one from the past; publish commands without retain");
        }
        String known = id.filter(lights::containsKey)
                .orElseThrow(() -> new IllegalArgumentException("no light has that name"));
        Command command = Command.parse(message.getPayload());
        if (!command.warnings().isEmpty()) {
            warnings.add("left out part of a command on " + settings.topics().command(known) + ": "
                    + String.join("; ", command.warnings()));
        }
        commands.submit(known, command);
    }

    private void carryOut(String id, Command command) {
        Light light = lights.get(id);
        try {
            if (light != null) {
                command.applyTo(light);
            }
        } catch (RuntimeException failed) {
            warnings.add("the command on " + settings.topics().command(id) + " failed: " + failed.getMessage());
        }
    }
}
