package org.dimwire.mqtt;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightListener;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.Pattern;
import org.dimwire.api.units.Current;

/** A light of 20 mA that notes what it is asked. */
final class FakeLight implements Light {
    final List<String> calls = new CopyOnWriteArrayList<>();
    volatile List<String> lines = List.of("a line");
    volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);
    volatile LightListener listener = ignored -> {};
    private volatile LightState state;

    FakeLight(String name) {
        state = at(name, 0, "");
    }

    static LightState at(String name, double percent, String effect) {
        return new LightState(name, Status.READY, "", Current.milliamps(percent / 5), percent, effect);
    }

    LightState become(LightState next) {
        state = next;
        listener.changed(next);
        return next;
    }

    void become(Status status, String reason) {
        become(new LightState(name(), status, reason, state.current(), state.percent(), ""));
    }

    @Override
    public String name() {
        return state.name();
    }

    @Override
    public LightState state() {
        return state;
    }

    @Override
    public Brightness requested() {
        return Brightness.percent(state.percent());
    }

    @Override
    public LightInfo info() {
        return new LightInfo(name(), "", "", "", lines, Current.ZERO, List.of(), Optional.empty(), 0, 0, List.of());
    }

    @Override
    public LightState set(Brightness brightness) {
        if (brightness instanceof Brightness.Absolute asked && asked.current().toMilliamps() > 20) {
            throw new IllegalArgumentException(name() + ": above its maximum");
        }
        calls.add("set " + brightness);
        gate.join();
        double percent =
                brightness instanceof Brightness.Percent share ? share.value() : brightness == Brightness.OFF ? 0 : 100;
        return become(at(name(), percent, ""));
    }

    @Override
    public CompletableFuture<Ending> fade(Brightness target, Duration time) {
        calls.add("fade " + target + " " + time.toMillis() + "ms");
        return new CompletableFuture<>();
    }

    @Override
    public CompletableFuture<Ending> play(Pattern pattern) {
        long round = pattern.steps().stream()
                .mapToLong(step -> step.time().toMillis())
                .sum();
        calls.add("play " + pattern.name() + (pattern.repeats() > 0 ? " " + round * pattern.repeats() + "ms" : ""));
        return new CompletableFuture<>();
    }

    @Override
    public LightState stop() {
        calls.add("stop");
        return state;
    }

    @Override
    public LightState toggle() {
        throw new UnsupportedOperationException();
    }

    @Override
    public LightState step(int levels) {
        throw new UnsupportedOperationException();
    }

    @Override
    public LightState resync() {
        throw new UnsupportedOperationException();
    }
}
