package org.dimwire.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.driver.Timing.micros;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.Light.Ending;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.Pattern;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.units.Current;
import org.dimwire.json.Json;
import org.dimwire.support.Pause;
import org.dimwire.support.Printout;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command on fake hardware. system-tests/pi runs it with core, on the emulated Pi. */
class SelfTestTest extends Rig {
    private static final Chip ALLOWS_200_MS =
            Chip.oneWire(4, Timing.low(micros(0.2), micros(200_000)).shutdown(micros(1_000_000)), STEPS);

    private final FakeLight light = new FakeLight("lamp");
    private final List<Light> lights = new ArrayList<>(List.of(light));
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final PrintStream realOut = System.out;
    private final PrintStream realErr = System.err;

    @BeforeEach
    void listen() {
        System.setErr(new PrintStream(new ByteArrayOutputStream(), true, StandardCharsets.UTF_8));
        System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
    }

    @AfterEach
    void stopListening() {
        System.setOut(realOut);
        System.setErr(realErr);
    }

    @ParameterizedTest
    @CsvSource({"registers, after every edge, 6, 1", "cdev, after every change of level, 4, 3"})
    void aSoundPiPasses(String provider, String readBack, int passed, int notCheckable) throws Exception {
        mappedHeader();
        light.wires = open(ONE_WIRE, "pin=17", "gpio.provider=" + provider);

        Printout report = (Printout) run("lamp");

        assertThat(printed()).isEqualTo("lamp will flicker for about 3 s, and then go back to what it shows now.\n");
        assertThat(report.get("result"))
                .isEqualTo("passed: %d passed, 0 failed, %d not checkable here", passed, notCheckable);
        assertThat(report.get("path")).endsWith("(" + provider + ").");
        assertThat(report.get("priority")).contains("LimitRTPRIO=1");
        assertThat(report.get("kernel")).contains(System.getProperty("os.version"));
        assertThat(report.get("note")).isNull();
        assertThat(report.toString()).contains(readBack, "at most 999 ms", "--walk and a multimeter");
    }

    @Test
    void theShortestTimesAreJudgedWhereEachEdgeIsReadBack() throws Exception {
        mappedHeader();
        light.wires = open(ONE_WIRE, "pin=17", "gpio.provider=registers");

        assertThat(run("lamp").toString())
                .containsPattern("shortest low +passed .*at least 300 ns")
                .containsPattern("shortest high +passed ");
    }

    @Test
    void whereNothingIsReadBackOnlyTheLongestLowIsCheckableAndThatIsEnoughForStrict() throws Exception {
        kernel.add("gpiochip0", "periphs-banks", "X", 32).lines[17].grounded = true;
        light.wires = open(ONE_WIRE, "pin=17");

        Printout report = (Printout) run("lamp", "--strict");

        assertThat(List.of("pad", "shortest low", "shortest high"))
                .map(report::get)
                .containsOnly("not checkable");
        assertThat(report.get("real pin")).isEqualTo("passed");
        assertThat(report.get("longest low")).isEqualTo("passed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"registers", "cdev"})
    void aPadThatDoesNotFollowFails(String provider) throws IOException {
        mappedHeader().lines[17].grounded = true;
        kernel.gpiomem.stuck.put(17, false);
        light.wires = open(ONE_WIRE, "pin=17", "gpio.provider=" + provider);

        assertFails("pad", "gpiochip0 line 17 does not follow: it is driven high and reads low; look for a short");
    }

    @Test
    void aLineThatIsTooSlowFails() throws IOException {
        header();
        Timing strict = Timing.low(micros(0.2), micros(100)).shutdown(micros(1500));
        light.wires = open(Chip.oneWire(4, strict, STEPS), "pin=17");
        kernel.onEdge = () -> Pause.nanos(150_000);

        assertFails("longest low", "the chip allows at most 100 µs. The line is too slow");
    }

    @Test
    void oneStretchedPulseFailsAndIsNotCalledASlowLine() throws IOException {
        header();
        light.wires = open(ALLOWS_200_MS, "pin=17");
        kernel.onEdge = () -> Pause.nanos(kernel.edges.size() == 4 ? 201_000_000 : 0);

        assertFails("longest low", "delayed a pulse in 1 of 3 changes of level");
    }

    @ParameterizedTest
    @CsvSource({
        "FAULT, gpiochip0 line 17 is in use by 'gpioset'",
        "WAITING, waiting for a driver",
        "MISCONFIGURED, unknown key"
    })
    void aLightThatIsNotReadyFailsWithItsReasonAndIsNotChanged(Status status, String reason) {
        light.status = status;
        light.reason = reason;
        light.connected = status != Status.FAULT;

        assertFails("ready", reason);
        assertThat(light.played).isEmpty();
    }

    @Test
    void anotherTransportIsJudgedByItsRecoveries() throws Exception {
        light.transport = "sim";
        Printout report = (Printout) run("lamp");
        assertThat(report.get("result")).isEqualTo("passed: 2 passed, 0 failed, 5 not checkable here");
        assertThat(report.get("note")).contains("simulated");

        light.recoveriesPerPattern = 2;
        assertFails("pulses", "too long in 2 changes of level");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sim", "serial", "gpio"})
    void aStrictTestFailsIfNoPinWasMeasured(String transportName) {
        light.transport = transportName;

        assertThatThrownBy(() -> run("lamp", "--strict", "--json")).hasMessage("lamp: the self-test failed: real pin");
        assertThat(Json.readObject(printed())).containsEntry("passed", false);
    }

    @Test
    void jsonIsAllThatIsPrintedAlsoAfterAFailure() throws Exception {
        assertThat(Json.readObject(run("--json", "lamp").toString())).containsEntry("passed", true);
        assertThat(printed()).isEmpty();

        light.recoveriesPerPattern = 1;
        assertThatThrownBy(() -> run("lamp", "--json")).isInstanceOf(LightException.class);
        assertThat(Json.readObject(printed()))
                .containsEntry("passed", false)
                .containsKeys("name", "facts", "notes", "checks");
    }

    @Test
    void theFlickerStaysAmongTheDimmestLevels() throws Exception {
        run("lamp");

        assertThat(levelsPlayed()).containsExactly("0mA", "1mA", "2mA", "3mA");
    }

    @Test
    void theWalkTellsEachCurrent() throws Exception {
        run("lamp", "--walk", "hold=2", "s");

        assertThat(levelsPlayed()).containsExactly("1mA", "2mA", "3mA", "4mA", "5mA");
        assertThat(printed().lines())
                .hasSize(6)
                .startsWith("lamp will rise to 5.00 mA for about 10 s, and then go back to what it shows now.")
                .endsWith("level 5 of 5: expect 5.00 mA through each LED");
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "32, 32", "1021, 32"})
    void theWalkHasAtMost32LevelsFromTheLowestToTheHighest(int lit, int walked) throws Exception {
        light.levels =
                IntStream.rangeClosed(0, lit).mapToObj(Current::milliamps).toList();

        run("lamp", "--walk");

        assertThat(levelsPlayed()).hasSize(walked).startsWith("1mA").endsWith(lit + "mA");
    }

    @Test
    void anOffOnOneLightEndsTheTestOnAll() {
        FakeLight sub = new FakeLight("lamp.sub");
        lights.add(sub);
        light.ending = new CompletableFuture<>();
        sub.ending = CompletableFuture.completedFuture(Ending.INTERRUPTED);

        assertThatThrownBy(() -> run("lamp")).hasMessageContaining("another command changed the light");
        assertThat(light.effect).isEmpty();
    }

    @Test
    void anInterruptEndsThePattern() {
        light.ending = new CompletableFuture<>();
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> run("lamp", "--walk")).isInstanceOf(InterruptedException.class);
        assertThat(light.played).hasSize(1);
        assertThat(light.effect).isEmpty();
    }

    @Test
    void aRunningEffectIsNotDisturbed() {
        light.effect = "breathe";

        assertThatThrownBy(() -> run("lamp")).hasMessageContaining("led:stop lamp");
        assertThat(light.played).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "--json, usage",
        "lamp --wlak, usage",
        "lamp hold=2s, hold needs --walk",
        "lamp --walk time=2s, is not an option",
        "lamp --walk hold=1ms, outside 50 ms to 10 min",
        "lamp --walk hold=soon, is not a time"
    })
    void wrongWordsAreRefusedAndChangeNothing(String words, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run(words.split(" ", -1)))
                .withMessageContaining(message);
        assertThat(light.played).isEmpty();
    }

    private CharSequence run(String... words) throws InterruptedException {
        Devices devices = (Devices) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Devices.class}, (proxy, method, arguments) -> lights);
        return new SelfTestCommand(devices, transport).selftest(words);
    }

    private void assertFails(String check, String cause) {
        assertThatThrownBy(() -> run("lamp"))
                .isInstanceOf(LightException.class)
                .hasMessageStartingWith("lamp: the self-test failed: ")
                .hasMessageContaining(check);
        assertThat(printed().lines())
                .anySatisfy(
                        row -> assertThat(row).matches(check + " +failed .*").contains(cause));
    }

    private List<String> levelsPlayed() {
        return light.played.get(0).steps().stream()
                .map(Pattern.Step::brightness)
                .map(Object::toString)
                .distinct()
                .toList();
    }

    private String printed() {
        return out.toString(StandardCharsets.UTF_8);
    }
}
