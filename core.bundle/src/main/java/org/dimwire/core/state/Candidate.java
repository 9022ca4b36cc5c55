package org.dimwire.core.state;

import java.util.Map;
import java.util.Optional;
import org.dimwire.api.transport.Transport;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Problem;

/** What one driver and one transport make of one set of settings. */
public sealed interface Candidate {
    /**
     * It would work, if its names and lines are free and the lines open.
     *
     * @param transport names the transport
     * @param route empty if the wires that are open serve it
     */
    record Usable(DeviceConfig config, Wiring wiring, String transport, Optional<Transport.Route> route)
            implements Candidate {
        public Failed failed(Problem problem) {
            return Failed.atTransport(config, transport, problem);
        }

        public Failed unopened(Problem problem) {
            Failed failed = failed(problem);
            return new Failed(failed.settings(), failed.by(), failed.config(), Optional.of(wiring), problem);
        }
    }

    /**
     * It does not work.
     *
     * @param by names the driver and the transport, as far as they were reached
     * @param config present if the driver accepted the settings
     * @param unopened present if opening was tried
     */
    record Failed(
            Map<String, String> settings,
            String by,
            Optional<DeviceConfig> config,
            Optional<Wiring> unopened,
            Problem problem)
            implements Candidate {
        /** The settings are wrong, or no driver describes them. */
        public static Failed undescribed(Map<String, String> settings, String driver, Problem problem) {
            return new Failed(settings, driver, Optional.empty(), Optional.empty(), problem);
        }

        public static Failed atTransport(DeviceConfig config, String transport, Problem problem) {
            String by = "the driver " + config.driver() + " with " + transport;
            return new Failed(config.settings(), by, Optional.of(config), Optional.empty(), problem);
        }

        /** Whether this is what came of opening that candidate. */
        public boolean isOf(Usable usable) {
            return settings.equals(usable.config().settings()) && unopened.equals(Optional.of(usable.wiring()));
        }
    }
}
