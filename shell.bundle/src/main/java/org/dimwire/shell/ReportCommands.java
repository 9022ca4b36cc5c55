package org.dimwire.shell;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightState;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.units.Current;
import org.dimwire.support.Arguments;
import org.dimwire.support.Provider;
import org.dimwire.support.Quantity;
import org.dimwire.support.Table;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Commands that show what there is. */
@Component(
        immediate = true,
        service = ReportCommands.class,
        property = {
            "osgi.command.scope=led",
            "osgi.command.function=list",
            "osgi.command.function=info",
            "osgi.command.function=chips",
            "osgi.command.function=transports"
        })
public final class ReportCommands {
    private static final int LEVELS_SHOWN = 40;
    private static final int LEVELS_IN_A_ROW = 8;

    private final Devices devices;
    private final BundleContext context;

    @Activate
    public ReportCommands(@Reference Devices devices, BundleContext context) {
        this.devices = devices;
        this.context = context;
    }

    @Descriptor("list all lights, with their status and the reason for it")
    public String list(@Descriptor("nothing") String... words) {
        Arguments.expect(words, 0, 0, "led:list");
        List<Light> lights = devices.lights();
        if (lights.isEmpty()) {
            return "No lights. Try: led:add backlight chip=CAT3648 transport=sim rset=3.74k";
        }
        Table table = new Table().row("NAME", "CHIP", "TRANSPORT", "CURRENT", "LEVEL", "STATUS", "REASON");
        for (Light light : lights) {
            LightState state = light.state();
            LightInfo info = light.info();
            table.row(
                    light.name(),
                    info.chip(),
                    info.transport(),
                    state.current(),
                    level(state),
                    state.status(),
                    state.reason());
        }
        return table.toString();
    }

    @Descriptor("show a light in detail: its lines, levels, pulses sent, recoveries and passages above max.current")
    public String info(@Descriptor("NAME") String... words) {
        return devices.lights(Arguments.expect(words, 1, 1, "led:info NAME").get(0)).stream()
                .map(ReportCommands::details)
                .collect(Collectors.joining("\n\n"));
    }

    @Descriptor("list the installed chip drivers; of two for one chip, the first serves")
    public String chips(@Descriptor("nothing") String... words) throws InvalidSyntaxException {
        Arguments.expect(words, 0, 0, "led:chips");
        return providers("CHIP", LedDriver.class, LedDriver.CHIP_NAME);
    }

    @Descriptor("list the installed transports; of two with one name, the first serves")
    public String transports(@Descriptor("nothing") String... words) throws InvalidSyntaxException {
        Arguments.expect(words, 0, 0, "led:transports");
        return providers("TRANSPORT", Transport.class, Transport.TRANSPORT_NAME);
    }

    private static String level(LightState state) {
        String percent = Quantity.fixed(state.percent(), state.lit() && state.percent() < 1 ? 2 : 0) + " %";
        return state.effect().isEmpty() ? percent : percent + " (" + state.effect() + ")";
    }

    private static String details(Light light) {
        LightState state = light.state();
        LightInfo info = light.info();
        Table table = new Table()
                .row("name", light.name())
                .row("status", state.status() + (state.reason().isEmpty() ? "" : ": " + state.reason()))
                .row("chip", info.chip() + (info.driver().isEmpty() ? "" : " (" + info.driver() + ")"))
                .row(
                        "transport",
                        info.transport()
                                + (info.lines().isEmpty() ? "" : " (" + String.join(", ", info.lines()) + ")"));
        if (!info.levels().isEmpty()) {
            table.row(
                            "current",
                            state.current()
                                    + info.typical()
                                            .map(typical -> " (typically " + typical + ")")
                                            .orElse(""))
                    .row("level", level(state))
                    .row("maximum", info.maximum());
            levels(table, info.levels().subList(1, info.levels().size()));
            table.row("pulses", info.pulses())
                    .row("recoveries", info.recoveries())
                    .row("passages", info.passages());
        }
        info.notes().forEach(note -> table.row("note", note));
        return table.toString();
    }

    private static void levels(Table table, List<Current> lit) {
        table.row("levels", "off and " + lit.size() + " lit, from " + lit.get(0) + " to " + lit.get(lit.size() - 1));
        for (int first = 0; lit.size() <= LEVELS_SHOWN && first < lit.size(); first += LEVELS_IN_A_ROW) {
            table.row(
                    "",
                    lit.subList(first, Math.min(lit.size(), first + LEVELS_IN_A_ROW)).stream()
                            .map(level -> "%5s".formatted(level.toString().replace(" mA", "")))
                            .collect(Collectors.joining("  ")));
        }
    }

    private String providers(String heading, Class<?> type, String property) throws InvalidSyntaxException {
        Table table = new Table().row(heading, "BUNDLE", "VERSION", "RANKING");
        context.getServiceReferences(type, null).stream()
                .flatMap(reference -> Provider.of(reference, property).stream())
                .sorted(Comparator.comparing(Provider::name).thenComparing(Provider.BEST_FIRST))
                .forEach(one -> table.row(one.name(), one.bundle(), one.version(), one.ranking()));
        return table.toString();
    }
}
