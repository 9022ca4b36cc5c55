package org.dimwire.sim;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.felix.service.command.CommandSession;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.sim.Simulator;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;
import org.dimwire.cat3614.Cat3614;
import org.dimwire.cat3616.Cat3616;
import org.dimwire.cat3643.Cat3643;
import org.dimwire.cat3648.Cat3648;
import org.dimwire.cat3649.Cat3649;
import org.dimwire.support.Arguments;

/** A board on a clock that moves only when a test says so, with the real drivers on the simulator's wires. */
final class Rig {
    private static final Map<String, LedDriver> DRIVERS = Map.of(
            "CAT3614", new Cat3614(),
            "CAT3616", new Cat3616(),
            "CAT3643", new Cat3643(),
            "CAT3648", new Cat3648(),
            "CAT3649", new Cat3649());

    private long wall = -5_000_000_000L;
    final Board board = new Board(() -> wall);
    final Registry registry = new Registry();
    final Simulator sim = new SimulatorService(board);

    /** The words of a wiring are a part number and its settings, as in "CAT3648 rset=3.74k". */
    static Transport.Device device(String name, String wiring) {
        List<String> words = List.of(wiring.split(" "));
        Settings settings = Settings.of(Arguments.pairs(words.subList(1, words.size()), ""));
        return new Transport.Device(
                name, words.get(0), DRIVERS.get(words.get(0)).describe(settings), settings);
    }

    Wires open(String name, String wiring) throws IOException {
        return new SimTransport(board).route(device(name, wiring)).open(cause -> {});
    }

    /** Opens the wires, enables the chip and pulses its first group. */
    Wires lit(String name, String wiring, int pulses) throws IOException {
        Wires wires = open(name, wiring);
        pass(Duration.ofMillis(31));
        wires.enable();
        if (pulses > 0) {
            wires.pulse(0, pulses);
        }
        return wires;
    }

    /** Runs a line such as "probe a" in a session whose folder is this. */
    String run(Path folder, String line) {
        CommandSession session = (CommandSession) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {CommandSession.class}, (proxy, method, none) -> folder);
        String[] all = line.split(" ");
        String[] words = Arrays.copyOfRange(all, 1, all.length);
        CharSequence result =
                switch (all[0]) {
                    case "probe" -> new ChipCommands(board).probe(words);
                    case "set" -> new ChipCommands(board).set(words);
                    case "fault" -> new ChipCommands(board).fault(words);
                    case "trace" -> new CaptureCommands(board, registry.context()).trace(session, words);
                    case "replay" -> new CaptureCommands(board, registry.context()).replay(session, words);
                    case "plot" -> new CaptureCommands(board, registry.context()).plot(session, words);
                    case "rset" -> new DesignCommands(board).rset(words);
                    case "cpwm" -> new DesignCommands(board).cpwm(words);
                    case "check" -> new DesignCommands(board).check(words);
                    case "sweep" -> new DesignCommands(board).sweep(session, words);
                    default -> throw new AssertionError(line);
                };
        return result.toString();
    }

    void pass(Duration time) {
        wall += time.toNanos();
    }

    double milliamps(String name) {
        return sim.probe(name).currents().get(0).toMilliamps();
    }
}
