package org.dimwire.core.device;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Problem;
import org.dimwire.core.state.Candidate;
import org.dimwire.core.state.Step;
import org.dimwire.core.time.Scheduler;
import org.dimwire.core.wire.ChipWire;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Tally;
import org.dimwire.support.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A device's wires, if it has any. Whatever a transport throws ends here, as a {@link Problem} and with the lines low
 * and released. Guarded by the device's lock.
 */
final class Connection {
    /** The loss is completed by the transport, with the cause, if the lines go away. */
    private record Open(
            ChipWire wire,
            Wires wires,
            String transport,
            List<String> notes,
            List<String> warnings,
            CompletableFuture<String> loss) {}

    private final Scheduler clock;
    private final Tally tally;
    private final Runnable lost;
    private final Consumer<String> unreleased;
    private @Nullable Open open;

    /** Why the last levels were not reached. */
    private Optional<Problem> tooSlow = Optional.empty();

    /**
     * Neither callback may block.
     *
     * @param lost runs when there is a {@link #loss}
     * @param unreleased is told why lines could not be released
     */
    Connection(Scheduler clock, Tally tally, Runnable lost, Consumer<String> unreleased) {
        this.clock = clock;
        this.tally = tally;
        this.lost = lost;
        this.unreleased = unreleased;
    }

    boolean isOpen() {
        return open != null;
    }

    /** The level of each group; none without wires. */
    List<Level> shown() {
        return open == null ? List.of() : open.wire().shown();
    }

    Level shown(Channel channel) {
        return open == null ? Level.OFF : shown().get(channel.group());
    }

    Optional<Problem> tooSlow() {
        return tooSlow;
    }

    /** What the transport has told of lines that went away. */
    Optional<Problem> loss() {
        return open != null && open.loss().isDone()
                ? Optional.of(Problem.fault(open.loss().join()))
                : Optional.empty();
    }

    long nanosUntilClear() {
        return open == null ? 0 : open.wire().nanosUntilClear();
    }

    List<String> warnings() {
        return open == null ? List.of() : open.warnings();
    }

    List<String> remarks() {
        List<String> all = new ArrayList<>();
        if (open != null) {
            all.addAll(open.notes());
            try {
                all.addAll(List.copyOf(open.wires().remarks()));
            } catch (Throwable thrown) {
                all.add(open.transport() + " threw " + thrown);
            }
        }
        return all;
    }

    /** Opens and closes, in the order given, up to a candidate that will not open. */
    Optional<Candidate.Failed> rewire(List<Step.Action> actions) {
        Open next = null;
        for (Step.Action action : actions) {
            if (action instanceof Step.Close) {
                close();
            } else if (action instanceof Step.Open opening) {
                Candidate.Usable candidate = opening.candidate();
                try {
                    next = open(candidate);
                } catch (Throwable thrown) {
                    return Optional.of(candidate.unopened(Problem.thrownBy(candidate.transport(), thrown)));
                }
            }
        }
        if (next != null) {
            open = next;
        }
        return Optional.empty();
    }

    /**
     * Brings each group to its level. If the line is too slow for that the chip is dark, which {@link #tooSlow} tells
     * until levels are reached that are all there is to show.
     *
     * @return what went wrong with the wires, which are then closed
     */
    Optional<Problem> reach(DeviceConfig config, List<Level> levels, boolean all, BooleanSupplier giveUp) {
        return onWire(wire -> {
            if (!wire.reach(levels, config.limits(), giveUp)) {
                tooSlow = Optional.of(Problem.fault("the line is too slow: " + ChipWire.ATTEMPTS
                        + " times in a row a pulse lasted over "
                        + Quantity.format(config.chip().timing().maxLow())
                        + ", so the light is off; use a native GPIO line or the serial transport, or lower the load"));
            } else if (all) {
                tooSlow = Optional.empty();
            }
        });
    }

    /** Starts a shutdown and gives up the count. The result is as for {@link #reach}. */
    Optional<Problem> forget() {
        return onWire(ChipWire::forget);
    }

    /** Leaves the lines low and releases them. */
    void close() {
        Open closing = open;
        open = null;
        tooSlow = Optional.empty();
        if (closing != null) {
            try {
                closing.wire().close();
            } catch (Throwable thrown) {
                unreleased.accept(Problem.thrownBy(closing.transport(), thrown).reason());
            }
        }
    }

    private Open open(Candidate.Usable candidate) throws IOException {
        Transport.Route route = candidate.route().orElseThrow();
        List<String> notes = List.copyOf(route.notes());
        List<String> warnings = List.copyOf(route.warnings());
        CompletableFuture<String> loss = new CompletableFuture<>();
        Wires wires = route.open(cause -> {
            loss.complete(String.valueOf(cause));
            lost.run();
        });
        ChipWire wire = new ChipWire(wires, candidate.config().chip(), clock, tally);
        return new Open(wire, wires, candidate.transport(), notes, warnings, loss);
    }

    private interface Use {
        void of(ChipWire wire) throws IOException;
    }

    private Optional<Problem> onWire(Use use) {
        Open present = open;
        Optional<Problem> failure = loss();
        if (present != null && failure.isEmpty()) {
            try {
                use.of(present.wire());
            } catch (Throwable thrown) {
                // First, as putting it into words may fail too when memory has run out.
                close();
                return Optional.of(Problem.fault(
                        Problem.thrownBy(present.transport(), thrown).reason()));
            }
        }
        failure.ifPresent(gone -> close());
        return failure;
    }
}
