package org.dimwire.mqtt;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.Light.Ending;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightListener;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.Pattern;
import org.dimwire.api.units.Current;
import org.dimwire.json.StateJson;

/** A light of 20 mA in five steps that notes what it is asked. */
public final class FakeLight implements Light {
    final List<String> calls = new CopyOnWriteArrayList<>();
    volatile boolean connected = true;
    volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);
    volatile LightListener listener = ignored -> {};
    private volatile StateJson now;

    FakeLight(String name) {
        now = at(name, 0, "");
    }

    public static StateJson at(String name, double percent, String effect) {
        return at(name, percent, effect, percent);
    }

    public static StateJson at(String name, double percent, String effect, double requested) {
        return new StateJson(
                new LightState(name, Status.READY, "", Current.milliamps(percent / 5), percent, effect), requested);
    }

    LightState become(StateJson next) {
        now = next;
        listener.changed(next.state());
        return next.state();
    }

    void become(Status status, String reason) {
        become(new StateJson(
                new LightState(name(), status, reason, state().current(), state().percent(), ""), requestedPercent()));
    }

    @Override
    public String name() {
        return state().name();
    }

    @Override
    public LightState state() {
        return now.state();
    }

    @Override
    public Brightness requested() {
        return Brightness.percent(now.requested());
    }

    @Override
    public double requestedPercent() {
        return now.requested();
    }

    @Override
    public LightInfo info() {
        return new LightInfo(name(), "", "", "", List.of(), Current.ZERO, List.of(), Optional.empty(), 0, 0, List.of());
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
        return become(at(name(), Math.ceil(percent / 20) * 20, "", percent));
    }

    @Override
    public CompletableFuture<Ending> fade(Brightness target, Duration time) {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletableFuture<Ending> play(Pattern pattern) {
        throw new UnsupportedOperationException();
    }

    @Override
    public LightState stop() {
        throw new UnsupportedOperationException();
    }

    @Override
    public LightState switchOff(Brightness resumeAt) {
        return set(Brightness.OFF);
    }

    @Override
    public Brightness resumesAt() {
        throw new AssertionError("MQTT does not publish this");
    }

    @Override
    public synchronized LightState toggle() {
        return set(state().lit() ? Brightness.OFF : Brightness.ON);
    }

    @Override
    public LightState step(int levels) {
        throw new UnsupportedOperationException();
    }

    @Override
    public LightState resync() {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean mayComeBackOn() {
        return false;
    }

    @Override
    public Current target() {
        throw new AssertionError("MQTT does not publish this");
    }

    @Override
    public boolean connected() {
        return connected;
    }
}
