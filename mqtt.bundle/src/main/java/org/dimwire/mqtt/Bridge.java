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
import org.dimwire.mqtt.announce.Announcements;
import org.dimwire.mqtt.client.Session;
import org.dimwire.mqtt.config.MqttSettings;
import org.dimwire.mqtt.config.Topics;
import org.dimwire.support.Table;
import org.dimwire.support.Text;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/**
 * Publishes the lights' states to one broker and carries out the commands that arrive from it, from {@link #start}
 * until {@link #close}. Any thread may call its methods.
 */
final class Bridge implements LightListener {
    private final MqttSettings settings;
    private final WarningLimit warnings;
    private final Announcements announcements;
    private final Session session;
    private final CommandQueues commands = new CommandQueues(this::carryOut);

    /**
     * The lights by their {@linkplain Topics#id id}. A light is removed only while {@code announcements} is locked, and
     * {@link #refresh} takes the same lock. So a state that arrives late cannot announce a removed light again.
     */
    private final Map<String, Light> lights = new ConcurrentHashMap<>();

    Bridge(MqttSettings settings, Consumer<String> warn) {
        this.settings = settings;
        this.warnings = new WarningLimit(warn, System::nanoTime);
        this.announcements =
                new Announcements(settings.topics(), settings.retain(), Session.STABLE_AFTER, System::nanoTime);
        this.session = new Session(settings, announcements, this::received, warn);
    }

    void start() {
        session.start();
    }

    /**
     * Disconnects from the broker. If the whole OSGi host is stopping, the lights are about to go dark and are reported
     * as off. Otherwise the lights keep their levels, and each light's state topic still shows that level.
     */
    void close(boolean hostIsStopping) {
        commands.close();
        if (hostIsStopping) {
            lights.values().forEach(light -> remove(light, false));
        }
        session.close();
    }

    void add(Light light) {
        String id = Topics.id(light.name());
        lights.put(id, light);
        refresh(id, light);
    }

    /** Forgets a light. {@code forGood} is true if its device was removed, and false if its bundle is only stopping. */
    void remove(Light light, boolean forGood) {
        String id = Topics.id(light.name());
        synchronized (announcements) {
            if (lights.remove(id, light)) {
                announcements.gone(id, forGood);
            }
        }
        session.wake();
    }

    /**
     * Notes whether Dimwire's core bundle is running. While core is stopped, the topics of missing lights are not
     * deleted from the broker.
     */
    void coreRuns(boolean running) {
        announcements.coreRuns(running);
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
                .row("topics", settings.topics().wholeTree())
                .row("discovery", settings.topics().discoveryPrefix().orElse("off"))
                .row("lights", announcements.lightCount());
    }

    /**
     * Passes the light's present state to the announcements. Two threads may do so at once, and the thread with the
     * older state may finish last. So each thread reads the state again afterwards, and starts over if the state has
     * changed.
     */
    private void refresh(String id, Light light) {
        StateJson state;
        do {
            state = StateJson.of(light);
            boolean works = works(light, state.state());
            synchronized (announcements) {
                if (light.equals(lights.get(id)) && announcements.update(state, works)) {
                    session.wake();
                }
            }
        } while (!state.equals(StateJson.of(light)));
    }

    private static boolean works(Light light, LightState state) {
        return switch (state.status()) {
            case READY -> true;
            // A misconfigured light goes on running with its last good settings, if it has ever had any.
            case MISCONFIGURED -> light.connected();
            case WAITING, FAULT -> false;
        };
    }

    private void received(String topic, MqttMessage message) {
        Topics topics = settings.topics();
        Optional<String> id = topics.idIn(topic);
        String payload = new String(message.getPayload(), StandardCharsets.UTF_8);
        if (payload.isEmpty()) {
            // Either somebody has deleted a retained message, or this is the empty command that Session publishes to
            // test the broker's access list.
            return;
        }
        if (topics.isCommand(topic)) {
            try {
                queueCommand(id, message);
            } catch (IllegalArgumentException refused) {
                warnings.add("ignored a command on " + Text.quote(topic) + ": " + refused.getMessage());
            }
        } else if (message.isRetained()) {
            if (id.isPresent() && topic.equals(topics.availability(id.get()))) {
                announcements.foundOnBroker(id.get());
                session.wake();
            }
        } else if (payload.equals(Topics.ONLINE) && topics.homeAssistantStatus().equals(Optional.of(topic))) {
            announcements.announceAgain();
            session.wake();
        } else if (payload.equals(Topics.OFFLINE)) {
            announcements.heardOffline(topic);
            session.wake();
        }
    }

    private void queueCommand(Optional<String> id, MqttMessage message) {
        // The broker marks a message as retained only if it had stored the message before the gateway subscribed.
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
