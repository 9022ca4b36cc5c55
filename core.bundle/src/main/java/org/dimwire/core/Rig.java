package org.dimwire.core;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Link;
import org.dimwire.core.wire.Tally;
import org.dimwire.support.Log;
import org.dimwire.support.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a device's wires in step with its settings, its driver and its transport, disturbing them only when it must.
 * Guarded by the device's lock.
 */
final class Rig {
    private final String pid;
    private final Platform platform;
    private final Claims.Owner owner;
    private final Tally tally = new Tally();

    private Map<String, String> wanted = Map.of();
    private @Nullable Blueprint blueprint;
    private @Nullable Connection connection;

    /** Why the wanted settings are not the blueprint's. */
    private @Nullable Obstacle refusal;

    /** Why the device takes no commands. */
    private @Nullable Obstacle trouble;

    /** Why the last command left it dark. */
    private @Nullable Obstacle tooSlow;

    /** Trying the wanted settings cost a blink and failed, so they are not tried again while the old ones work. */
    private boolean givenUp;

    Rig(String pid, Platform platform, Claims.Owner owner) {
        this.pid = pid;
        this.platform = platform;
        this.owner = owner;
    }

    /** The last good settings, if there have been any. */
    @Nullable
    Blueprint blueprint() {
        return blueprint;
    }

    @Nullable
    Connection connection() {
        return connection;
    }

    @Nullable
    Obstacle trouble() {
        return trouble;
    }

    Map<String, String> wanted() {
        return wanted;
    }

    Tally tally() {
        return tally;
    }

    String name() {
        return blueprint == null ? Blueprint.nameOf(pid, wanted) : blueprint.name();
    }

    /** What a light's status shows; null when all is well. */
    @Nullable
    Obstacle obstacle() {
        Obstacle present = trouble == null ? tooSlow : trouble;
        if (refusal == null || (present != null && present.reason().equals(refusal.reason()))) {
            return present;
        }
        if (present == null) {
            return Obstacle.misconfigured(refusal.reason() + " (the last good settings stay)");
        }
        return present.status() == Status.MISCONFIGURED
                ? refusal
                : new Obstacle(present.status(), present.reason() + "; and in its new settings, " + refusal.reason());
    }

    /** Takes new settings, good or bad. {@link #reconcile} acts on them. */
    void want(Map<String, String> settings) {
        givenUp &= settings.equals(wanted);
        wanted = settings;
    }

    /** Takes new settings only if they work at once. After a refusal, {@link #reconcile} puts the old ones back. */
    void adoptOrRefuse(Map<String, String> settings) throws Obstacle {
        adopt(settings, false);
        want(settings);
    }

    /** Works towards the wanted settings, or else the last good ones, with the drivers and transports there are now. */
    void reconcile() {
        if (connection != null && connection.loss().isDone()) {
            fail(new Obstacle(Status.FAULT, connection.loss().join()));
            return;
        }
        if (connection != null && !platform.transports().has(connection.transportId())) {
            disconnect();
        }
        Connection before = connection;
        if (!givenUp || before == null) {
            refusal = attempt(wanted, before == null);
            givenUp = before != null && connection == null;
        }
        if (refusal != null && blueprint != null && !blueprint.settings().equals(wanted)) {
            trouble = attempt(blueprint.settings(), false);
        } else {
            trouble = refusal;
            refusal = null;
            givenUp = false;
        }
    }

    /** Brings each group to its level, or leaves the chip dark and says why. */
    void reach(List<Level> targets) throws Obstacle {
        Connection open = Objects.requireNonNull(connection);
        try {
            if (open.link().reach(targets)) {
                tooSlow = null;
                return;
            }
        } catch (IOException | RuntimeException | LinkageError thrown) {
            throw fail(thrownByTransport(open, thrown));
        }
        tooSlow = new Obstacle(
                Status.FAULT,
                "the line is too slow: " + Link.ATTEMPTS + " times in a row a pulse lasted over "
                        + Quantity.format(open.openedFor().chip().timing().maxLow())
                        + ", so the light is off; use a native GPIO line or the serial transport, or lower the load");
        throw tooSlow;
    }

    /** Starts a shutdown and gives up the count. */
    void forget() {
        if (connection != null) {
            try {
                connection.link().forget();
            } catch (IOException | RuntimeException | LinkageError thrown) {
                fail(thrownByTransport(connection, thrown));
            }
        }
    }

    /** Leaves the lines low and releases them. */
    void disconnect() {
        Connection closing = connection;
        connection = null;
        tooSlow = null;
        if (closing != null) {
            try {
                closing.link().close();
            } catch (IOException | RuntimeException | LinkageError thrown) {
                String message = name() + ": while releasing its lines: "
                        + thrownByTransport(closing, thrown).reason();
                platform.workers().run(() -> new Log(Rig.class).info(message));
            }
        }
    }

    private Obstacle fail(Obstacle cause) {
        disconnect();
        trouble = cause;
        return cause;
    }

    private static Obstacle thrownByTransport(Connection open, Throwable thrown) {
        return new Obstacle(
                Status.FAULT,
                Obstacle.thrownBy(open.openedFor().transport(), thrown).reason());
    }

    private @Nullable Obstacle attempt(Map<String, String> settings, boolean evenUnconnected) {
        try {
            adopt(settings, evenUnconnected);
            return null;
        } catch (Obstacle obstacle) {
            return obstacle;
        }
    }

    /** With {@code evenUnconnected}, good settings are kept although their lines cannot be had for now. */
    private void adopt(Map<String, String> settings, boolean evenUnconnected) throws Obstacle {
        Blueprint next = null;
        try {
            next = Blueprint.read(pid, settings, platform);
            platform.claims().take(owner, names(next));
            connect(next);
            blueprint = next;
        } catch (Obstacle obstacle) {
            if (next != null && evenUnconnected && obstacle.status() != Status.MISCONFIGURED) {
                blueprint = next;
            }
            throw Keys.explain(obstacle, settings);
        }
    }

    /** The names and lines that the device has a use for. */
    List<String> needs() {
        List<String> needs = new ArrayList<>(blueprint == null ? List.of(Claims.name(name())) : names(blueprint));
        if (connection != null) {
            needs.addAll(connection.lines());
        }
        return needs;
    }

    private static List<String> names(Blueprint blueprint) {
        return Stream.concat(Stream.of(blueprint.name()), blueprint.lightNames().stream())
                .map(Claims::name)
                .toList();
    }

    private void connect(Blueprint next) throws Obstacle {
        Providers.Provider<Transport> transport = platform.transports().require("transport", next.transport());
        if (connection != null && connection.serves(next, transport)) {
            checkKeys(next, connection.asked());
            return;
        }
        try {
            AskedSettings settings = new AskedSettings(next.settings());
            Transport.Route route = transport
                    .service()
                    .route(new Transport.Device(next.name(), next.chipName(), next.chip(), settings));
            checkKeys(next, settings.asked());
            List<String> lines = List.copyOf(route.lines());
            List<String> notes = List.copyOf(route.notes());
            platform.claims().take(owner, lines);
            // Where it can, the old light stays on until the new lines are known to open.
            if (connection != null && !Collections.disjoint(lines, connection.lines())) {
                disconnect();
            }
            CompletableFuture<String> loss = new CompletableFuture<>();
            Wires wires = route.open(cause -> {
                loss.complete(cause);
                owner.retry();
            });
            Link link = new Link(wires, next.chip(), tally);
            disconnect();
            connection = new Connection(link, transport.id(), next, settings.asked(), lines, notes, loss);
        } catch (IOException | RuntimeException | LinkageError thrown) {
            throw Obstacle.thrownBy("the transport " + transport.origin(), thrown);
        }
    }

    private void checkKeys(Blueprint next, Set<String> ofTransport) throws Obstacle {
        Set<String> asked = new HashSet<>(next.asked());
        asked.addAll(ofTransport);
        Keys.check(next.settings(), asked, next.transport(), platform.transports());
    }
}
