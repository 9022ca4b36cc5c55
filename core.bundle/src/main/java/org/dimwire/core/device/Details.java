package org.dimwire.core.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dimwire.api.LightInfo;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.units.Current;
import org.dimwire.core.config.Catalog;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Tally;

/** Gathers a {@link LightInfo}. */
final class Details {
    private Details() {}

    /** Of a light that has never worked, or has been removed. */
    static LightInfo unconfigured(DeviceState state) {
        Map<String, String> wanted = state instanceof DeviceState.Unconfigured none ? none.settings() : Map.of();
        return new LightInfo(
                state.name(),
                wanted.getOrDefault("chip", ""),
                "",
                wanted.getOrDefault("transport", ""),
                List.of(),
                Current.ZERO,
                List.of(),
                Optional.empty(),
                0,
                0,
                List.of());
    }

    static LightInfo of(Channel channel, DeviceState state, Connection connection, Tally tally, Catalog catalog) {
        DeviceConfig config = channel.config();
        List<String> notes = new ArrayList<>(warnings(state, connection));
        config.chip()
                .ratings()
                .ifPresent(rated -> notes.add("the " + config.chipName() + " is meant for a supply of "
                        + rated.minSupply() + " to " + rated.maxSupply() + ", and up to " + rated.maxCurrent()
                        + " an LED"));
        notes.addAll(connection.remarks());
        String driver = state instanceof DeviceState.Serving
                ? config.driver()
                : catalog.drivers().named(config.chipName()).stream()
                        .map(best -> best.provider().origin())
                        .findFirst()
                        .orElse("");
        return new LightInfo(
                config.name(),
                config.chipName(),
                driver,
                config.transport(),
                state instanceof DeviceState.Connected open ? open.wiring().lines() : List.of(),
                channel.scale().maximum(),
                channel.scale().levels().stream().map(Level::current).toList(),
                typical(config.chip().groups().get(channel.group()).steps(), connection.shown(channel)),
                tally.pulses(),
                tally.recoveries(),
                notes,
                tally.passages(),
                config.channels(channel.group()));
    }

    /** What the user should put right, although the device may work. */
    static List<String> warnings(DeviceState state, Connection connection) {
        List<String> warnings = new ArrayList<>();
        state.lastGood().ifPresent(config -> warnings.addAll(config.warnings()));
        if (state instanceof DeviceState.Serving serving) {
            warnings.addAll(serving.warnings());
        }
        warnings.addAll(connection.warnings());
        return warnings;
    }

    private static Optional<Current> typical(Steps steps, Level level) {
        return steps.typical().isEmpty() || !level.lit()
                ? Optional.empty()
                : Optional.of(steps.typical()
                        .get(steps.currents().indexOf(level.step()))
                        .times(level.duty()));
    }
}
