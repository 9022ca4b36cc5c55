package org.dimwire.mqtt;

import java.util.Dictionary;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.driver.Settings;
import org.dimwire.mqtt.config.MqttSettings;
import org.dimwire.support.Arguments;
import org.dimwire.support.Dictionaries;
import org.dimwire.support.Log;
import org.dimwire.support.Printout;
import org.dimwire.support.StateFolder;
import org.dimwire.support.Table;
import org.dimwire.support.shell.Commands;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.service.cm.ManagedService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;

/**
 * The bundle's OSGi component. It runs a {@link Bridge} while the settings have a {@code url}, and provides the
 * shell command {@code mqtt:status}.
 *
 * <p>The settings arrive through {@link ManagedService}, not as the component's own configuration. A component's
 * configuration is shown by {@code scr:info} and in its service properties, which would reveal the password.
 */
@Component(
        immediate = true,
        service = ManagedService.class,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        property = {
            Constants.SERVICE_PID + "=" + MqttSettings.PID,
            "osgi.command.scope=mqtt",
            "osgi.command.function=status"
        })
public final class Mqtt implements ManagedService, Commands {
    private static final Log LOG = new Log(Mqtt.class);
    private static final int CONFIGURATION_WAIT_SECONDS = 5;

    private record Running(MqttSettings settings, Bridge bridge, LightTracker lights) {}

    private final BundleContext context;
    private final CountDownLatch configured = new CountDownLatch(1);
    private volatile @Nullable Running running;
    private volatile String refusal = "";
    private boolean deactivated;

    @Activate
    public Mqtt(BundleContext context) {
        this.context = context;
    }

    @Deactivate
    synchronized void deactivate() {
        deactivated = true;
        runBridge(Optional.empty());
    }

    /** Applies new settings. If they are wrong, the reason is logged and the last good settings stay in use. */
    @Override
    public void updated(@Nullable Dictionary<String, ?> configuration) {
        try {
            if (configuration == null) {
                runBridge(Optional.empty());
            } else {
                apply(Dictionaries.toMap(configuration));
            }
            refusal = "";
        } catch (IllegalArgumentException wrong) {
            refusal = String.valueOf(wrong.getMessage());
            warn("the settings of " + MqttSettings.PID + " were refused: " + refusal);
        } finally {
            configured.countDown();
        }
    }

    private void apply(Map<String, Object> values) {
        Optional<MqttSettings> settings = MqttSettings.read(values);
        runBridge(settings);
        settings.ifPresent(good -> LastNode.note(
                StateFolder.of(context),
                good.topics().node(),
                Settings.of(values).has("node"),
                Mqtt::warn));
    }

    @Descriptor("show whether the MQTT broker is connected, and if not, why")
    public Printout status(@Descriptor("no arguments") String... words) throws InterruptedException {
        Arguments.expect(words, 0, 0, "mqtt:status");
        // Just after a start, wait for the settings. Configuration Admin delivers them on its own thread, and calls
        // updated() even if there are none.
        if (!configured.await(CONFIGURATION_WAIT_SECONDS, TimeUnit.SECONDS)) {
            return Printout.of(new Table().row("status", "waiting for Configuration Admin"));
        }
        Running now = running;
        Table table = now != null
                ? now.bridge().status()
                : new Table().row("status", "idle: give a url in " + MqttSettings.PID + ".cfg");
        String refused = refusal;
        return Printout.of(refused.isEmpty() ? table : table.row("refused", refused));
    }

    /** Replaces the running bridge by one with these settings, or by none. Unchanged settings keep the connection. */
    private synchronized void runBridge(Optional<MqttSettings> settings) {
        Running old = running;
        if (old != null) {
            if (settings.equals(Optional.of(old.settings()))) {
                return;
            }
            running = null;
            // Close the bridge first. Closing the tracker removes every light from the bridge, and a bridge that was
            // still connected would publish the lights as gone.
            old.bridge().close(old.lights().hostIsStopping());
            old.lights().close();
        }
        if (settings.isPresent() && !deactivated) {
            Bridge bridge = new Bridge(settings.get(), Mqtt::warn);
            LightTracker lights = new LightTracker(context, bridge);
            lights.open();
            bridge.start();
            running = new Running(settings.get(), bridge, lights);
        }
    }

    private static void warn(String message) {
        LOG.warn("MQTT: " + message);
    }
}
