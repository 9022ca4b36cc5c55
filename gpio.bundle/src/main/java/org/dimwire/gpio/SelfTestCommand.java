package org.dimwire.gpio;

import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.gpio.selftest.MeasurableWires;
import org.dimwire.gpio.selftest.SelfTest;
import org.dimwire.gpio.selftest.SelfTestReport;
import org.dimwire.support.Arguments;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;
import org.dimwire.support.shell.Commands;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The shell command {@code led:selftest}. */
@Component(
        immediate = true,
        service = SelfTestCommand.class,
        property = {"osgi.command.scope=led", "osgi.command.function=selftest"})
public final class SelfTestCommand implements Commands {
    private static final String WORDS = "NAME [--walk] [hold=TIME] [--strict] [--json]";
    private static final String USAGE = "led:selftest " + WORDS;
    private static final Duration DEFAULT_HOLD = Duration.ofSeconds(3);
    private static final Duration SHORTEST_HOLD = Duration.ofMillis(50);
    private static final Duration LONGEST_HOLD = Duration.ofMinutes(10);

    private final Devices devices;
    private final GpioTransport transport;

    @Activate
    public SelfTestCommand(@Reference Devices devices, @Reference GpioTransport transport) {
        this.devices = devices;
        this.transport = transport;
    }

    /** Returns the report. If a check has failed, it prints the report and throws, so that a script fails too. */
    @Descriptor("test whether this board can drive a light; --walk goes slowly through the levels, for a multimeter;"
            + " --strict also fails if nothing was measured at a real pin")
    public CharSequence selftest(@Descriptor(WORDS) String... words) throws InterruptedException {
        List<String> rest = new ArrayList<>(Arguments.expect(Arguments.joinUnits(1, words), 1, 5, USAGE));
        boolean json = rest.removeIf(Arguments.JSON::equals);
        boolean strict = rest.removeIf("--strict"::equals);
        boolean walk = rest.removeIf("--walk"::equals);
        if (rest.isEmpty() || rest.size() > (walk ? 2 : 1)) {
            throw new IllegalArgumentException("usage: " + USAGE + "; hold needs --walk");
        }
        Duration hold = rest.size() == 1 ? DEFAULT_HOLD : hold(rest.get(1));
        List<Light> lights = devices.lights(rest.get(0));
        Optional<MeasurableWires> wires = Optional.of(lights.get(0).info())
                .filter(info -> info.transport().equals("gpio"))
                .flatMap(info -> info.lines().stream().findFirst())
                .flatMap(transport::wiresOn);

        // The shell sends these streams to the session that runs the command. With --json, only JSON may be output.
        PrintStream progress = json ? System.err : System.out;
        SelfTest test = new SelfTest(lights, wires, strict, progress::println);
        SelfTestReport report = walk ? test.walk(hold) : test.flicker();
        CharSequence result = json ? report.json() : report.text();
        if (!report.failures().isEmpty()) {
            System.out.println(result);
            throw new LightException(rest.get(0) + ": the self-test failed: " + String.join(", ", report.failures()));
        }
        return result;
    }

    private static Duration hold(String option) {
        String time = Arguments.pairs(List.of(option), USAGE).get("hold");
        if (time == null) {
            throw new IllegalArgumentException(Text.quote(option) + " is not an option; usage: " + USAGE);
        }
        Duration hold = Quantity.duration(time);
        if (hold.compareTo(SHORTEST_HOLD) < 0 || hold.compareTo(LONGEST_HOLD) > 0) {
            throw new IllegalArgumentException("hold: " + Text.quote(time) + " is outside 50 ms to 10 min");
        }
        return hold;
    }
}
