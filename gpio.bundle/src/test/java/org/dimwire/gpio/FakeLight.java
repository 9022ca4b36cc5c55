package org.dimwire.gpio;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.Light.Ending;
import org.dimwire.api.LightException;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.Pattern;
import org.dimwire.api.transport.Train;
import org.dimwire.api.transport.Wires;
import org.dimwire.api.units.Current;

/** Stands in for core. It plays a pattern at once, as a few trains on its wires, or leaves the ending to the test. */
final class FakeLight implements Light {
    final List<Pattern> played = new ArrayList<>();
    final String name;
    String transport = "gpio";
    List<String> lines = List.of("gpiochip0 line 17");
    List<Current> levels =
            IntStream.rangeClosed(0, 5).mapToObj(Current::milliamps).toList();
    Status status = Status.READY;
    boolean connected = true;
    String reason = "";
    String effect = "";
    Wires wires;
    long recoveriesPerPattern;

    /** If set, a pattern ends only when this does. */
    CompletableFuture<Ending> ending;

    private long pulses;
    private long recoveries;

    FakeLight(String name) {
        this.name = name;
    }

    @Override
    public CompletableFuture<Ending> play(Pattern pattern) {
        played.add(pattern);
        if (ending != null) {
            effect = pattern.name();
            return ending;
        }
        recoveries += recoveriesPerPattern;
        int inTime = 0;
        try {
            for (int train = 0; train < 3; train++) {
                pulses += 4;
                if (wires == null || wires.send(Train.enabling(4)).inTime()) {
                    inTime++;
                }
                if (wires != null) {
                    wires.shutDown();
                }
            }
        } catch (IOException failure) {
            return CompletableFuture.failedFuture(new LightException(name + ": " + failure.getMessage()));
        }
        return inTime > 0
                ? CompletableFuture.completedFuture(Ending.FINISHED)
                : CompletableFuture.failedFuture(new LightException(name + ": every attempt overran"));
    }

    @Override
    public LightState stop() {
        effect = "";
        return state();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public LightState state() {
        return new LightState(name, status, reason, Current.ZERO, 0, effect);
    }

    @Override
    public LightInfo info() {
        List<String> notes = wires == null ? List.of() : wires.remarks();
        Current top = levels.get(levels.size() - 1);
        return new LightInfo(
                "lamp", "CAT0000", "", transport, lines, top, levels, Optional.empty(), pulses, recoveries, notes);
    }

    @Override
    public Brightness requested() {
        throw new AssertionError("the self-test only plays patterns");
    }

    @Override
    public double requestedPercent() {
        throw new AssertionError("the self-test only plays patterns");
    }

    @Override
    public LightState set(Brightness brightness) {
        throw new AssertionError("the self-test only plays patterns");
    }

    @Override
    public LightState switchOff(Brightness resumeAt) {
        throw new AssertionError("the self-test only plays patterns");
    }

    @Override
    public Brightness resumesAt() {
        throw new AssertionError("the self-test only plays patterns");
    }

    @Override
    public LightState toggle() {
        throw new AssertionError("the self-test only plays patterns");
    }

    @Override
    public LightState step(int count) {
        throw new AssertionError("the self-test only plays patterns");
    }

    @Override
    public LightState resync() {
        throw new AssertionError("the self-test only plays patterns");
    }

    @Override
    public CompletableFuture<Ending> fade(Brightness target, Duration time) {
        throw new AssertionError("the self-test only plays patterns");
    }

    @Override
    public boolean mayComeBackOn() {
        return false;
    }

    @Override
    public Current target() {
        throw new AssertionError("the self-test only plays patterns");
    }

    @Override
    public boolean connected() {
        return connected;
    }
}
