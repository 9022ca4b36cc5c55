package org.dimwire.gpio.selftest;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.units.Current;
import org.dimwire.support.ClockStep;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;

/**
 * One self-test of a light, or of all lights of a device.
 *
 * @param lights one or more lights of the same device
 * @param wires the device's open GPIO lines; empty if it has another transport, or if its lines are not open
 * @param strict whether the test also fails if it has measured nothing at a real pin
 * @param progress is told what the light is about to do
 */
public record SelfTest(List<Light> lights, Optional<MeasurableWires> wires, boolean strict, Consumer<String> progress) {
    private static final String READY = "ready";
    private static final String PULSES = "pulses";

    /** Changes the level quickly for a few seconds. */
    public SelfTestReport flicker() throws InterruptedException {
        String current = "the chip reports nothing back, so only led:selftest "
                + lights.get(0).name()
                + " --walk and a multimeter can confirm the wiring, the supply and that the chip counts every pulse";
        return run(current, () -> {
            Map<Light, List<Current>> levels = new LinkedHashMap<>();
            lights.forEach(light ->
                    levels.put(light, TestPatterns.flickerLevels(light.info().levels())));
            return new Exercise("flicker", levels, TestPatterns.FLICKER_HOLD, index -> {});
        });
    }

    /** Goes up through the levels of one light, holds each for the given time, and tells the current to expect. */
    public SelfTestReport walk(Duration hold) throws InterruptedException {
        if (lights.size() > 1) {
            throw new IllegalArgumentException(name() + ": --walk takes one light at a time; give "
                    + Text.either(lights.stream().map(Light::name).toList()));
        }
        String current = "the chip reports nothing back; if your multimeter followed the currents of the walk, the"
                + " wiring and the supply are right and the chip counts every pulse";
        return run(current, () -> {
            List<Current> levels = TestPatterns.walkLevels(info().levels());
            return new Exercise(
                    "rise to " + levels.get(levels.size() - 1),
                    Map.of(lights.get(0), levels),
                    hold,
                    index -> progress.accept("level " + (index + 1) + " of " + levels.size() + ": expect "
                            + levels.get(index) + " through each LED"));
        });
    }

    /** The exercise is asked for only if the light is ready, because otherwise its levels may be unknown. */
    private SelfTestReport run(String aboutCurrent, Supplier<Exercise> exercise) throws InterruptedException {
        lights.forEach(SelfTest::requireNoEffect);
        Optional<LightState> unready =
                lights.stream().filter(light -> !isTestable(light)).findFirst().map(Light::state);
        if (unready.isPresent()) {
            String why = "the light is not ready";
            return report(
                    Check.failed(READY, unready.get().reason()),
                    Check.notCheckable(PULSES, why),
                    PinChecks.notCheckable(why),
                    why);
        }
        Optional<PulseMeter> meter = wires.map(MeasurableWires::startMeasuring);
        Check pulses;
        try {
            pulses = sendPulses(exercise.get());
        } finally {
            wires.ifPresent(MeasurableWires::stopMeasuring);
        }
        List<Check> pins = meter.map(measured -> PinChecks.of(measured, ClockStep.margin(ClockStep.ofThisMachine())))
                .orElseGet(() -> PinChecks.notCheckable("only the gpio transport can measure its pins"));
        return report(Check.passed(READY, "the light has its driver and its lines"), pulses, pins, aboutCurrent);
    }

    private Check sendPulses(Exercise exercise) throws InterruptedException {
        progress.accept(name() + " will " + exercise.action() + " for about "
                + Math.max(1, exercise.length().toSeconds()) + " s, and then go back to what it shows now.");
        LightInfo before = info();
        Omissions omissions = new Omissions();
        try {
            exercise.play(omissions);
        } catch (Playback.TakenOver takenOver) {
            throw new LightException(name() + ": the self-test has ended early, as another command changed the light");
        } catch (LightException failure) {
            return Check.failed(
                    PULSES,
                    failure.getMessage()
                            + omissions.describe().map("; "::concat).orElse(""));
        }
        if (omissions.describe().isPresent()) {
            return Check.failed(PULSES, omissions.describe().get());
        }
        long pulses = info().pulses() - before.pulses();
        long recoveries = info().recoveries() - before.recoveries();
        // A recovery is core's repair of a pulse that was too long. On GPIO lines, "longest low" reports those instead.
        if (recoveries > 0 && wires.isEmpty()) {
            return Check.failed(
                    PULSES,
                    "a pulse was too long in " + recoveries + " changes of level, which makes the light blink;"
                            + " lower the load");
        }
        return pulses > 0
                ? Check.passed(PULSES, pulses + " pulses were sent")
                : Check.notCheckable(PULSES, "no pulse was sent");
    }

    private SelfTestReport report(Check ready, Check pulses, List<Check> pins, String aboutCurrent) {
        List<Check> checks = new ArrayList<>(List.of(ready, pulses));
        checks.addAll(pins);
        checks.add(Check.notCheckable("current", aboutCurrent));
        if (strict) {
            checks.add(PinChecks.realPin(pins));
        }
        LightInfo info = info();
        List<String> notes = new ArrayList<>(info.notes());
        Map<String, String> facts = new LinkedHashMap<>();
        String lines = info.lines().stream().map(line -> ", " + line).collect(Collectors.joining());
        facts.put("light", name() + ": " + info.chip() + ", transport " + info.transport() + lines);
        facts.put("board", Machine.board());
        facts.put("kernel", Machine.kernel());
        facts.put("software", Machine.software());
        wires.ifPresent(open -> {
            facts.put("path", String.join(" ", open.path()));
            facts.put("priority", open.priority());
            notes.removeAll(open.path());
            notes.remove(open.priority());
        });
        facts.put(
                "clock", "advances in steps of about " + Quantity.format(Duration.ofNanos(ClockStep.ofThisMachine())));
        if (info.transport().equals("sim")) {
            notes.add(0, "This chip is simulated, so the test says nothing about this board.");
        }
        return new SelfTestReport(name(), facts, notes, checks);
    }

    /** A light that is in a fault but is connected is tested, because its line may only have been too slow once. */
    private static boolean isTestable(Light light) {
        Status status = light.state().status();
        return status == Status.READY || (status == Status.FAULT && light.connected());
    }

    /** The test would end the running effect and could not resume it, so it would not leave the light as it was. */
    private static void requireNoEffect(Light light) {
        String effect = light.state().effect();
        if (!effect.isEmpty()) {
            throw new LightException(light.name() + ": the effect " + Text.quote(effect)
                    + " is running; wait for its end, or run led:stop " + light.name());
        }
    }

    private LightInfo info() {
        return lights.get(0).info();
    }

    private String name() {
        return lights.size() == 1 ? lights.get(0).name() : info().device();
    }
}
