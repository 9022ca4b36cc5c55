package org.dimwire.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dimwire.api.LightInfo;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.units.Current;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Scale;

/** Gathers a {@link LightInfo}. */
final class Details {
    private Details() {}

    /** The group is negative for a light that has been removed. */
    static LightInfo of(Rig rig, int group, Providers<LedDriver> drivers) {
        Blueprint blueprint = rig.blueprint();
        if (blueprint == null || group < 0) {
            Map<String, String> wanted = rig.wanted();
            return new LightInfo(
                    rig.name(),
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
        Connection connection = rig.connection();
        Providers.Provider<LedDriver> driver = drivers.best(blueprint.chipName());
        Scale scale = blueprint.scales().get(group);
        List<String> notes = new ArrayList<>(blueprint.warnings());
        blueprint
                .chip()
                .ratings()
                .ifPresent(rated ->
                        notes.add("the " + blueprint.chipName() + " is meant for a supply of " + rated.minSupply()
                                + " to " + rated.maxSupply() + ", and up to " + rated.maxCurrent() + " an LED"));
        if (connection != null) {
            notes.addAll(connection.notes());
        }
        return new LightInfo(
                blueprint.name(),
                blueprint.chipName(),
                driver == null ? "" : driver.origin(),
                blueprint.transport(),
                connection == null ? List.of() : connection.lines(),
                scale.maximum(),
                scale.levels().stream().map(Level::current).toList(),
                typical(
                        blueprint.chip().groups().get(group).steps(),
                        connection == null ? Level.OFF : connection.link().shown(group)),
                rig.tally().pulses(),
                rig.tally().recoveries(),
                notes);
    }

    private static Optional<Current> typical(Steps steps, Level level) {
        return steps.typical().isEmpty() || !level.lit()
                ? Optional.empty()
                : Optional.of(steps.typical()
                        .get(steps.currents().indexOf(level.step()))
                        .times(level.duty()));
    }
}
