package org.dimwire.core.device;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dimwire.core.config.Claim;
import org.dimwire.core.config.Keys;
import org.dimwire.core.config.Problem;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.state.Options;
import org.dimwire.core.state.Wiring;
import org.dimwire.core.time.Job;
import org.dimwire.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one device in step with its settings, the installed drivers and transports, and the names and lines that other
 * devices have claimed. A background job, the setup job, decides on each change and opens the wires. It holds no lock
 * while it opens them, so a transport that hangs delays nobody else.
 */
public final class DeviceSetup {
    private static final long RETRY = TimeUnit.SECONDS.toNanos(1);

    /** The device's lights as services. Changing a service runs other bundles' code, so that has a job of its own. */
    public interface Services {
        /** Asks for the services to be brought in step with the lights. */
        void update();

        /** Asks for the services to be unregistered for good. */
        void withdraw();

        /**
         * Waits until the latest call of {@link #update} or {@link #withdraw} has been carried out. Returns false if that
         * has not happened a second after the call.
         */
        boolean awaitIdle();
    }

    /**
     * @param delivered the settings that Configuration Admin has delivered last
     * @param trial a change that is in progress. Once the change is stored, it overrides the delivered settings,
     *     because Configuration Admin may yet deliver older ones.
     */
    private record Wanted(Optional<Map<String, String>> delivered, Optional<Trial> trial) {
        Optional<Map<String, String>> settings() {
            return trial.filter(Trial::stored).map(this::deliveredWith).or(this::delivered);
        }

        Map<String, String> deliveredWith(Trial trial) {
            return trial.appliedTo(delivered.orElse(Map.of()));
        }
    }

    private final String pid;
    private final Environment environment;
    private final Services services;
    private final Consumer<DeviceSetup> released;
    private final Job job;
    private final Device device;
    private final Switchover switchover;
    private volatile Wanted wanted = new Wanted(Optional.empty(), Optional.empty());
    private final List<Resolver.Unopened> unopened = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Boolean> firstClaim = new CompletableFuture<>();

    /** {@code released} is called once the device has ended and has given up its wires and claims. */
    public DeviceSetup(
            String pid, Device device, Services services, Environment environment, Consumer<DeviceSetup> released) {
        this.released = released;
        this.pid = pid;
        this.environment = environment;
        job = new Job(environment.scheduler(), this::step);
        this.device = device;
        switchover = device.switchover();
        this.services = services;
    }

    public String pid() {
        return pid;
    }

    public Device device() {
        return device;
    }

    /** The settings that Configuration Admin has delivered last. */
    public Optional<Map<String, String>> delivered() {
        return wanted.delivered();
    }

    /** Accepts the settings that Configuration Admin has delivered, even if they are wrong. This never waits. */
    public void configure(Map<String, String> settings) {
        want(old -> new Wanted(Optional.of(settings), old.trial()));
    }

    /**
     * Waits up to a second until a new device has asked for its name and lines. If two devices want the same line, the
     * device that was delivered first therefore gets it.
     */
    public void awaitFirstClaim() {
        environment.scheduler().await(firstClaim, DeviceDeadlines.HANG_THRESHOLD);
    }

    /** Has the job try a change, store it if it works, and then apply it. Call {@link #endTrial} afterwards. */
    public void beginTrial(Trial trial) {
        unopened.clear();
        want(old -> new Wanted(old.delivered(), Optional.of(trial)));
    }

    /**
     * Makes the device follow the delivered settings again.
     *
     * @param undelivered true if the tried change was stored, but Configuration Admin has not delivered it yet. The
     *     change then stays in effect
     */
    public void endTrial(boolean undelivered) {
        want(old -> new Wanted(undelivered ? old.settings() : old.delivered(), Optional.empty()));
    }

    /** Has the device look again at its settings, the drivers, the transports and the claims. */
    void update() {
        job.runIn(0);
    }

    /**
     * Tells the device that a driver or a transport has come or gone. Wires whose transport has left are closed by
     * another job, because the setup job may be hanging in a driver or in another transport.
     */
    public void catalogChanged() {
        switchover.closeIfTransportLeft();
        update();
    }

    /** Waits until the device has followed {@link #catalogChanged}, and returns false if that takes over a second. */
    public boolean awaitCatalogFollowed() {
        return switchover.awaitClosed() && job.awaitIdle(DeviceDeadlines.HANG_THRESHOLD);
    }

    /** Has the device open its wires again in a second. */
    public void retryLater() {
        job.runIn(RETRY);
    }

    /**
     * Called when a transport's service has gone. Warns if the device uses another transport, but still has keys of this
     * one. Such a key now looks like a misspelt key, so the device would not work after a restart.
     */
    public void warnOfKeysOf(String transport) {
        for (String key : Keys.needing(transport, wanted.delivered().orElse(Map.of()))) {
            device.log()
                    .warnSoon("the transport " + transport + " has left, and without it the key " + key
                            + " is unknown; unless the transport comes back, remove the key from the device's file, or"
                            + " with: led:configure " + device.state().name() + " " + key + "=");
        }
    }

    /** Whether a driver or a transport of this name could matter to the device. */
    public boolean mayUse(String provider) {
        return Stream.concat(
                        wanted.settings().stream(), Stream.of(device.state().settings()))
                .anyMatch(settings -> provider.equalsIgnoreCase(settings.get("transport"))
                        || Text.partNumber(settings.getOrDefault("chip", "")).startsWith(provider));
    }

    /** Waits until the device has caught up with all changes, as {@link Job#awaitIdle} does. */
    public boolean awaitIdle(long patienceNanos) {
        return job.awaitIdle(patienceNanos);
    }

    /** Leaves the device dark for good, and refuses a change that is being tried. This never waits. */
    public void end(Problem why) {
        device.darkening().end(why);
        wanted.trial().ifPresent(trial -> trial.refuse(why));
    }

    /**
     * Ends the device. Once it is dark, its services are withdrawn and its names and lines go to other devices. This never
     * waits.
     */
    public void remove() {
        end(Problem.REMOVED);
        update();
        // If the wires hang, the job never gets as far as withdrawing the services.
        environment.scheduler().schedule(services::withdraw, DeviceDeadlines.HANG_THRESHOLD);
    }

    /** Waits until a removed device has released its names and lines, unless its wires hang. */
    public void awaitRelease() {
        // The job may spend one second on the wires, and another on the users of the services.
        job.awaitIdle(2 * DeviceDeadlines.HANG_THRESHOLD);
    }

    /** The words for this device in another device's error message. */
    String label() {
        String name = device.state().name();
        return pid.endsWith("~" + name) ? "the device " + name : "the device " + name + " (" + pid + ")";
    }

    private synchronized void want(UnaryOperator<Wanted> change) {
        wanted = change.apply(wanted);
        update();
    }

    /** One run of the job. If more work remains afterwards, the code called here requests another run. */
    private void step() {
        // Ask whether the device has ended before closing its wires. In the other order it could end between the two
        // calls, and leave() would release lines that are still open.
        Optional<Problem> end = device.whyEnded();
        switchover.closeUnusableWires();
        DeviceState now = device.state();
        Optional<Trial> trial = wanted.trial().filter(Trial::undecided);
        if (end.isPresent()) {
            trial.ifPresent(late -> late.refuse(end.get()));
            leave(end.get());
            return;
        }
        // Wires that would not open are tried again after a second. If both the wanted settings and the last working
        // settings have failed, both failures are forgotten at once, so that the wanted settings get the first try.
        long time = environment.scheduler().now();
        if (unopened.stream().anyMatch(tried -> tried.isRetried(now) && time - tried.time() >= RETRY)) {
            unopened.removeIf(tried -> tried.isRetried(now));
        }
        Resolver resolver = new Resolver(pid, now, environment.catalog().get(), unopened);
        if (trial.isPresent()) {
            attempt(trial.get(), resolver);
        } else {
            wanted.settings().ifPresent(settings -> follow(settings, resolver));
        }
    }

    private void leave(Problem why) {
        environment.claims().prepareToLeave(this);
        if (why.equals(Problem.REMOVED)) {
            services.withdraw();
            services.awaitIdle();
        }
        environment.claims().leave(this);
        released.accept(this);
    }

    /**
     * Checks a change, stores it, and only then applies it. A lit light that needs new wires is moved before the change
     * is stored, because only pulses can show whether the light reaches its level on those wires.
     */
    private void attempt(Trial trial, Resolver resolver) {
        DeviceState next = resolver.resolve(wanted.deliveredWith(trial));
        environment.claims().leavingHolders(next.claims()).forEach(DeviceSetup::awaitRelease);
        Optional<Problem> refusal = next.connected() ? environment.claims().take(this, next.claims()) : next.problem();
        if (refusal.isPresent()) {
            trial.refuse(next.withKeyOfTakenClaim(refusal.get()));
        } else {
            firstClaim.complete(true);
            Switchover.Before before = switchover.before();
            moveTo(next, resolver, opened -> {
                if (opened != null && before.lit() && trial.undecided()) {
                    switchover.installAndTest(next, opened, before, trial::refuse, trial::store);
                } else if (trial.store()) {
                    switchover.install(next, opened);
                }
            });
        }
        update();
    }

    private void follow(Map<String, String> settings, Resolver resolver) {
        Options options = resolver.options(settings);
        DeviceState next = options.next(environment.claims().request(this, options));
        firstClaim.complete(true);
        moveTo(next, resolver, opened -> {
            if (wanted.settings().equals(Optional.of(settings))) {
                switchover.install(next, opened);
            }
        });
        if (resolver.hardwareFailed()) {
            job.runIn(RETRY);
        }
        // A driver or a transport is often missing during start-up, or while its bundle is updated. So warn of that
        // only when new settings ask for it.
        boolean newSettings = !settings.equals(options.now().settings());
        device.log().reportProblems(newSettings && environment.started().getAsBoolean());
    }

    /**
     * Opens the wires that the next state needs, and calls {@code move} with them, or with null if no new wires are
     * needed. If the wires will not open, {@code move} is not called.
     */
    private void moveTo(DeviceState next, Resolver resolver, Consumer<@Nullable Connection> move) {
        Connection opened = null;
        try {
            Optional<Resolver.Route> route = resolver.routeTo(next);
            opened = route.isPresent() ? open(next, route.get()) : null;
            if (route.isPresent() == (opened != null)) {
                move.accept(opened);
            }
        } finally {
            switchover.closeIfUnused(opened);
        }
        // Old lines are released at once. Old names are released after the services have been updated, so that two
        // lights are not registered under one name.
        Set<Claim> kept = device.state().claims();
        environment.claims().keepOnly(this, claim -> kept.contains(claim) || claim.kind() == Claim.Kind.NAME);
        services.update();
        services.awaitIdle();
        environment.claims().keepOnly(this, kept::contains);
    }

    /** Returns null if the wires would not open, or if their transport has left. */
    private @Nullable Connection open(DeviceState next, Resolver.Route route) {
        Wiring wiring = next.wiring().orElseThrow();
        if (device.whyEnded().isPresent()
                || !environment.catalog().get().transports().has(wiring.transportId())) {
            return null;
        }
        try {
            return switchover.open(next, route);
        } catch (Throwable thrown) {
            Problem problem = Problem.thrownBy(route.transport(), thrown);
            unopened.add(
                    new Resolver.Unopened(next, problem, environment.scheduler().now()));
            update();
            return null;
        }
    }
}
