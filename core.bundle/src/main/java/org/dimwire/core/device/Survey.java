package org.dimwire.core.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.transport.Transport;
import org.dimwire.core.config.AskedSettings;
import org.dimwire.core.config.Catalog;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Keys;
import org.dimwire.core.config.Names;
import org.dimwire.core.config.Problem;
import org.dimwire.core.config.Providers.Installed;
import org.dimwire.core.state.Candidate;
import org.dimwire.core.state.Candidate.Failed;
import org.dimwire.core.state.Candidate.Usable;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.state.Reconciler;
import org.dimwire.core.state.Wiring;
import org.dimwire.support.OrderingCode;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;

/**
 * Asks the drivers and transports what they make of a device's settings. It claims and drives nothing, and runs with no
 * lock held, as it calls other bundles' code.
 */
record Survey(String pid, DeviceState state, Map<String, String> wanted, Catalog catalog) {
    /** The candidates, but for those that are known not to open. */
    Reconciler.Options options(List<Failed> unopened) {
        List<Candidate> candidates = new ArrayList<>(candidates(wanted));
        state.lastGood()
                .map(DeviceConfig::settings)
                .filter(settings -> !settings.equals(wanted))
                .ifPresent(settings -> candidates.addAll(candidates(settings)));
        for (Failed failed : unopened) {
            candidates.replaceAll(
                    candidate -> candidate instanceof Usable usable && failed.isOf(usable) ? failed : candidate);
        }
        return new Reconciler.Options(Names.ofDevice(pid, wanted), wanted, candidates);
    }

    /** Never empty. */
    private List<Candidate> candidates(Map<String, String> values) {
        String unreadable = values.get(Typed.UNREADABLE);
        if (unreadable != null) {
            return undescribed(values, "", Problem.misconfigured(unreadable));
        }
        Settings settings = new AskedSettings(values);
        String name;
        String chip;
        String transport;
        try {
            name = Names.check(Names.ofDevice(pid, values));
            chip = settings.parse("chip", "a part number" + catalog.drivers().available(), this::chipName);
            transport = settings.parse(
                    "transport",
                    "a transport" + catalog.transports().available(),
                    catalog.transports().spelling());
        } catch (IllegalArgumentException wrong) {
            return undescribed(values, "", Problem.misconfigured(String.valueOf(wrong.getMessage())));
        }
        List<Candidate> candidates = new ArrayList<>();
        for (Installed<LedDriver> driver : catalog.drivers().named(chip)) {
            try {
                candidates.addAll(routes(DeviceConfig.read(values, name, driver, transport)));
            } catch (Throwable thrown) {
                candidates.addAll(undescribed(values, driver.label(), Problem.thrownBy(driver.label(), thrown)));
            }
        }
        return candidates.isEmpty() ? undescribed(values, "", catalog.drivers().missing(chip)) : candidates;
    }

    /** The chip that serves counts as known, or a driver of a shorter name would take over while its own is updated. */
    private String chipName(String typed) {
        List<String> known = new ArrayList<>(catalog.drivers().names());
        state.lastGood().ifPresent(config -> known.add(config.chipName()));
        return OrderingCode.partOf(typed, known).orElse(Text.partNumber(typed));
    }

    private List<Candidate> routes(DeviceConfig config) {
        List<Installed<Transport>> transports = catalog.transports().named(config.transport());
        return transports.isEmpty()
                ? List.of(Failed.atTransport(config, "", catalog.transports().missing(config.transport())))
                : transports.stream().map(transport -> route(config, transport)).toList();
    }

    private Candidate route(DeviceConfig config, Installed<Transport> transport) {
        long id = transport.provider().id();
        // A route may depend on the device's name, and otherwise only on what its wiring holds.
        if (state instanceof DeviceState.Connected open && open.name().equals(config.name())) {
            Wiring wiring = open.wiring();
            if (wiring.equals(
                    Wiring.of(config, id, wiring.lines(), wiring.settings().keySet()))) {
                return checked(new Usable(config, wiring, transport.label(), Optional.empty()));
            }
        }
        try {
            AskedSettings settings = new AskedSettings(config.settings());
            Transport.Route route = transport
                    .service()
                    .route(new Transport.Device(config.name(), config.chipName(), config.chip(), settings));
            Wiring wiring = Wiring.of(config, id, route.lines(), settings.asked());
            return checked(new Usable(config, wiring, transport.label(), Optional.of(route)));
        } catch (Throwable thrown) {
            Problem problem = Keys.explain(Problem.thrownBy(transport.label(), thrown), config.settings());
            return Failed.atTransport(config, transport.label(), problem);
        }
    }

    private Candidate checked(Usable usable) {
        return Keys.check(
                        usable.config(),
                        usable.wiring().settings().keySet(),
                        catalog.transports().names())
                .<Candidate>map(usable::failed)
                .orElse(usable);
    }

    private static List<Candidate> undescribed(Map<String, String> settings, String driver, Problem problem) {
        return List.of(Failed.undescribed(settings, driver, Keys.explain(problem, settings)));
    }
}
