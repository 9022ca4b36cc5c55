package org.dimwire.sim.chip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.dimwire.api.sim.Conditions;
import org.dimwire.api.sim.Fault;
import org.dimwire.api.sim.Fault.Kind;
import org.dimwire.api.sim.Power;
import org.dimwire.api.sim.Power.Limit;
import org.dimwire.api.sim.Power.Mode;
import org.dimwire.api.units.Current;
import org.dimwire.api.units.Voltage;
import org.dimwire.sim.chip.Electrical.Gear;
import org.dimwire.sim.chip.Electrical.Protection;

/**
 * The electrical side of a chip. The pump is an ideal multiplier behind its output resistance. Each LED drops a fixed
 * voltage, and each current sink gives its full current down to the mode threshold and then falls linearly to none.
 */
public final class Pump {
    /** Keeps the rounding of doubles from deciding a case that is exactly on a threshold. */
    private static final double ROUNDING = 1e-9;

    private enum Channel {
        LED,
        OPEN,
        TIED
    }

    private final Electrical figures;
    private final Protection guard;
    private final int leds;
    private final boolean hasFilter;
    private final Channel[] channels;
    private final double[] amps;
    private final Set<Kind> faults = EnumSet.noneOf(Kind.class);
    private double supply;
    private double forward;
    private double filterNanos;
    private boolean on;
    private boolean hot;
    private boolean openIgnored;
    private double duty = 1;
    private double filtered;
    private int gear;
    private long now;
    private long calledSince = Pin.NEVER;

    /** The pump of a chip that is shut down, in typical conditions, with LEDs on its first so many channels. */
    public Pump(Datasheet sheet, int leds) {
        figures = sheet.electrical();
        guard = figures.protection();
        this.leds = leds;
        hasFilter = sheet == Datasheet.CAT3649;
        channels = new Channel[sheet.channels()];
        amps = new double[sheet.channels()];
        surround(0, Conditions.TYPICAL, List.of());
    }

    /** Changes the board around the chip. */
    public void surround(long time, Conditions conditions, Collection<Fault> present) {
        advance(time);
        supply = conditions.supply().toVolts();
        forward = conditions.forward().toVolts();
        filterNanos = hasFilter ? Datasheet.PWM_FILTER_OHMS * conditions.pwmNanofarads() : 0;
        faults.clear();
        for (int i = 0; i < channels.length; i++) {
            channels[i] = i < leds && forward >= guard.shortedBelow() ? Channel.LED : Channel.TIED;
        }
        for (Fault fault : present) {
            faults.add(fault.kind());
            if (fault.kind().ofChannel()) {
                channels[fault.channel() - 1] = fault.kind() == Kind.OPEN_LED ? Channel.OPEN : Channel.TIED;
            }
        }
        openIgnored &= faults.contains(Kind.OPEN_LED);
        double trip = hot ? guard.hot() - Electrical.THERMAL_HYSTERESIS : guard.hot();
        hot = faults.contains(Kind.THERMAL) || conditions.celsius() > trip;
        advance(time);
    }

    /** Follows the chip's counters. */
    public void follow(Logic logic) {
        advance(logic.now());
        on = logic.on();
        duty = logic.duty();
        List<Part.Group> groups = logic.part().groups();
        for (int group = 0, first = 0; group < groups.size(); group++) {
            int end = first + groups.get(group).channels();
            Arrays.fill(amps, first, end, logic.stepCurrent(group).nanoamps() / 1e9);
            first = end;
        }
        advance(logic.now());
    }

    /** Enables the chip with one current on every channel, for a question that needs no wires. */
    public void light(Current current) {
        on = true;
        filtered = 1;
        Arrays.fill(amps, current.nanoamps() / 1e9);
    }

    /** Whether the supply is above the lockout. */
    public boolean powered() {
        return supply >= guard.lockout() && !faults.contains(Kind.UNDERVOLTAGE);
    }

    /** Makes the changes of mode that are called for, without their delay. */
    public void settle() {
        for (int wanted = wanted(); wanted != gear; wanted = wanted()) {
            shift(wanted);
        }
        calledSince = Pin.NEVER;
    }

    /** What flows at this time. */
    public Power read(long time) {
        advance(time);
        if (!on || !powered()) {
            return dark(
                    Mode.OFF, 0, Electrical.SHUTDOWN_AMPS, powered() ? Set.of() : Set.of(Limit.UNDERVOLTAGE_LOCKOUT));
        }
        double idle = figures.gears().get(0).quiescentAmps();
        if (hot) {
            return dark(Mode.OFF, 0, idle, Set.of(Limit.THERMAL_SHUTDOWN));
        }
        if (faults.contains(Kind.OUTPUT_SHORT)) {
            return dark(Mode.X1, 0, idle + guard.shortAmps(), Set.of(Limit.SHORT_CIRCUIT));
        }
        if (heldInReset()) {
            return dark(Mode.X1, guard.maxOutput(), idle, Set.of(Limit.OVERVOLTAGE));
        }
        // Without the capacitor the LEDs take their whole current for a part of each cycle.
        return filterNanos > 0 ? lit(filtered, 1) : lit(1, duty);
    }

    private Power lit(double height, double width) {
        Gear mode = figures.gears().get(gear);
        double demand = height * demand();
        double byVoltage = shareByVoltage(gear, demand);
        double byInput = shareByInput(gear, demand);
        double share = Math.max(0, Math.min(1, Math.min(byVoltage, byInput)));
        double unclamped = pumped(gear, share * demand);
        double output = Math.max(0, Math.min(unclamped, ceiling(gear)));
        Set<Limit> limits = EnumSet.noneOf(Limit.class);
        if (demand > 0 && share < 1 - ROUNDING) {
            limits.add(byInput < byVoltage ? Limit.INPUT_CURRENT : Limit.DROPOUT);
            output = Math.min(output, forward + share * figures.threshold());
        }
        if (output >= ceiling(gear)) {
            limits.add(Limit.OVERVOLTAGE);
        }
        List<Current> currents = new ArrayList<>();
        for (int i = 0; i < channels.length; i++) {
            currents.add(amperes(
                    switch (channels[i]) {
                        case LED -> amps[i] * height * share * width;
                        case OPEN -> 0;
                        case TIED -> amps[i] > 0 ? guard.tiedAmps() : 0;
                    }));
        }
        double light = demand * share * width;
        double input = mode.ratio() * (light + leak()) + quiescent(gear);
        return new Power(
                mode.mode(),
                Voltage.volts(output),
                currents,
                amperes(input),
                forward * light / (supply * input),
                limits);
    }

    private Power dark(Mode mode, double output, double input, Set<Limit> limits) {
        return new Power(
                mode,
                Voltage.volts(output),
                Collections.nCopies(channels.length, Current.ZERO),
                amperes(input),
                0,
                limits);
    }

    private void advance(long time) {
        if (!on || !powered()) {
            filtered = 0;
            openIgnored = false;
        } else if (filterNanos == 0) {
            filtered = duty;
        } else {
            filtered = duty + (filtered - duty) * Math.exp((now - time) / filterNanos);
        }
        if (stopped()) {
            gear = 0;
        }
        long since = Math.min(calledSince, now);
        int wanted = wanted();
        while (wanted != gear && time - since >= figures.delay()) {
            shift(wanted);
            since += figures.delay();
            wanted = wanted();
        }
        calledSince = wanted == gear ? Pin.NEVER : since;
        now = time;
    }

    private void shift(int wanted) {
        openIgnored |= wanted == 0 && faults.contains(Kind.OPEN_LED) && provesOpen();
        gear = wanted;
    }

    /** The mode that the chip heads for: one up while an LED pin is too low, and down only all the way to 1x. */
    private int wanted() {
        int top = figures.gears().size() - 1;
        if (stopped()) {
            return 0;
        }
        if (faults.contains(Kind.OVERVOLTAGE)) {
            return top;
        }
        if (faults.contains(Kind.OPEN_LED) && !openIgnored && count(Channel.OPEN) > 0) {
            if (!provesOpen()) {
                return Math.min(gear + 1, top);
            }
            if (gear > 0) {
                return 0;
            }
            openIgnored = true;
        }
        double demand = settledDemand();
        if (gear > 0 && (fitsIn1x(demand) || overshoots(demand))) {
            return 0;
        }
        return gear < top && starves(gear, demand) ? gear + 1 : gear;
    }

    private boolean provesOpen() {
        return guard.openIgnoredAbove() == 0 || pumped(gear, settledDemand()) > guard.openIgnoredAbove();
    }

    private boolean fitsIn1x(double demand) {
        double spare = pumped(0, demand) - forward - figures.threshold();
        return Double.isFinite(figures.hysteresis())
                && !starves(0, demand)
                && (demand == 0 || spare >= figures.hysteresis() - ROUNDING);
    }

    /** Where no lower mode would do, the chip would reset over and over; it is then held at its highest output. */
    private boolean overshoots(double demand) {
        if (guard.resets() && pumped(gear, demand) > guard.maxOutput()) {
            for (int lower = 0; lower < gear; lower++) {
                if (!starves(lower, demand)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean starves(int mode, double demand) {
        return demand > 0 && Math.min(shareByVoltage(mode, demand), shareByInput(mode, demand)) < 1 - ROUNDING;
    }

    /** The share of the demand at which the output, sagging under it, leaves the sinks just what that share needs. */
    private double shareByVoltage(int mode, double demand) {
        double sag = figures.gears().get(mode).ohms() * demand;
        return Math.min(
                (pumped(mode, 0) - forward) / (figures.threshold() + sag),
                (ceiling(mode) - forward) / figures.threshold());
    }

    private double shareByInput(int mode, double demand) {
        double most = (guard.inputAmps() - quiescent(mode))
                / figures.gears().get(mode).ratio();
        return (most - leak()) / demand;
    }

    private double pumped(int mode, double load) {
        Gear pump = figures.gears().get(mode);
        return pump.ratio() * supply - pump.ohms() * (load + leak());
    }

    private double ceiling(int mode) {
        return mode == 0 ? Double.POSITIVE_INFINITY : guard.maxOutput();
    }

    private double settledDemand() {
        return filterNanos > 0 ? duty * demand() : demand();
    }

    private double demand() {
        double sum = 0;
        for (int i = 0; i < channels.length; i++) {
            sum += channels[i] == Channel.LED ? amps[i] : 0;
        }
        return sum;
    }

    private double leak() {
        return count(Channel.TIED) * guard.tiedAmps();
    }

    private double quiescent(int mode) {
        return figures.gears().get(mode).quiescentAmps() + count(Channel.LED) * figures.litChannelAmps();
    }

    /** How many channels of this kind are asked for a current. */
    private int count(Channel kind) {
        int count = 0;
        for (int i = 0; i < channels.length; i++) {
            count += channels[i] == kind && amps[i] > 0 ? 1 : 0;
        }
        return count;
    }

    private boolean stopped() {
        return !on || !powered() || hot || faults.contains(Kind.OUTPUT_SHORT) || heldInReset();
    }

    private boolean heldInReset() {
        return guard.resets() && faults.contains(Kind.OVERVOLTAGE);
    }

    private static Current amperes(double amperes) {
        return Current.milliamps(1000 * amperes);
    }
}
