package org.dimwire.shell;

import java.util.Comparator;
import java.util.List;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.Devices;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.transport.Transport;
import org.dimwire.json.Json;
import org.dimwire.support.Arguments;
import org.dimwire.support.Listing;
import org.dimwire.support.Provider;
import org.dimwire.support.Table;
import org.dimwire.support.shell.Commands;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Commands that show the lights, and the installed chip drivers and transports. */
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
public final class ReportCommands implements Commands {
    private static final String NO_LIGHTS = "No lights. Try: led:add backlight chip=CAT3648 transport=sim rset=3.74k";

    private final Devices devices;
    private final BundleContext context;

    @Activate
    public ReportCommands(@Reference Devices devices, BundleContext context) {
        this.devices = devices;
        this.context = context;
    }

    @Descriptor("list all lights, with their status and the reason for it")
    public CharSequence list(@Descriptor("[--json]") String... words) {
        Arguments.expect(Arguments.without(Arguments.JSON, words), 0, 0, "led:list [--json]");
        List<LightReport> lights =
                devices.lights().stream().map(LightReport::new).toList();
        if (Arguments.has(Arguments.JSON, words)) {
            return Json.write(lights.stream().map(LightReport::summaryFields).toList());
        }
        Table table = new Table().row(LightReport.HEADING.toArray());
        lights.forEach(light -> table.row(light.row()));
        return new Listing<>(lights, lights.isEmpty() ? NO_LIGHTS : table.toString());
    }

    @Descriptor(
            "show a light in detail: its lines, its levels, the pulses sent, and how often timing failed or max.current was passed")
    public CharSequence info(@Descriptor(NamedLights.NAME) String... words) {
        String name = NamedLights.name("led:info", words);
        List<LightReport> lights =
                devices.lights(name).stream().map(LightReport::new).toList();
        if (Arguments.has(Arguments.JSON, words)) {
            return NamedLights.json(lights.stream().map(LightReport::allFields).toList());
        }
        return lights.size() == 1 ? lights.get(0) : new Listing<>(lights, String.join("\n\n", lights));
    }

    @Descriptor("list the installed chip drivers; if a chip has several, the first is used")
    public Listing<Provider> chips(@Descriptor("nothing") String... words) throws InvalidSyntaxException {
        Arguments.expect(words, 0, 0, "led:chips");
        return providers("CHIP", LedDriver.class, LedDriver.CHIP_NAME);
    }

    @Descriptor("list the installed transports; if several have one name, the first is used")
    public Listing<Provider> transports(@Descriptor("nothing") String... words) throws InvalidSyntaxException {
        Arguments.expect(words, 0, 0, "led:transports");
        return providers("TRANSPORT", Transport.class, Transport.TRANSPORT_NAME);
    }

    private Listing<Provider> providers(String heading, Class<?> type, String property) throws InvalidSyntaxException {
        List<Provider> providers = context.getServiceReferences(type, null).stream()
                .flatMap(reference -> Provider.of(reference, property).stream())
                .sorted(Comparator.comparing(Provider::name).thenComparing(Provider.BEST_FIRST))
                .toList();
        Table table = new Table().row(heading, "BUNDLE", "VERSION", "RANKING");
        providers.forEach(one -> table.row(one.name(), one.bundle(), one.version(), one.ranking()));
        return new Listing<>(providers, table.toString());
    }
}
