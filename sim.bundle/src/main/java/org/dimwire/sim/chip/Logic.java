package org.dimwire.sim.chip;

import java.util.Arrays;
import java.util.List;
import org.dimwire.api.sim.CurrentRange;
import org.dimwire.api.sim.Probe.State;
import org.dimwire.api.units.Current;
import org.dimwire.sim.chip.BrokenLimit.Rule;

/**
 * The digital side of a chip: edges go in, and counts and broken limits come out. Times must not go backwards.
 *
 * <p>A low is judged when it ends. Until then it may be the start of a shutdown, which no other limit applies to.
 */
public final class Logic {
    /** Hears what the chip makes of its inputs. */
    public interface Observer {
        /** The level may have changed at {@link Logic#now()}. */
        void changed(Logic logic);

        /** A limit was broken. */
        void violated(BrokenLimit broken);
    }

    private final Part part;
    private final Limits limits;
    private final Observer observer;
    private final long grain;
    private final long shutdownLow;
    private final int pwmWire;
    private final Pin[] pins;
    private Counters counters;
    private Duty duty = new Duty();
    private long now = Pin.LONG_AGO;
    private long enabledAt = Pin.LONG_AGO;
    private long mayHaveRestartedAt = Pin.LONG_AGO;
    private boolean powered = true;
    private boolean on;

    /**
     * A chip that is shut down, with every wire long low.
     *
     * @param grain the resolution of the times, at least 1; what may be an artefact of it is not held against the wire
     */
    public Logic(Part part, long grain, Observer observer) {
        this.part = part;
        this.limits = part.limits();
        this.observer = observer;
        this.grain = grain;
        shutdownLow = Math.min(limits.shutdown(), Math.max(limits.shutdown() - grain + 1, limits.maxLow() + grain));
        pwmWire = part.pwmWire();
        pins = new Pin[part.wires().size()];
        Arrays.setAll(pins, wire -> new Pin());
        counters = new Counters(part.groups());
        duty.rest(pwmWire < 0);
    }

    /** The same state, on a part with the same wires and for another observer. */
    public Logic copy(Part samePins, Observer other) {
        Logic copy = new Logic(samePins, grain, other);
        Arrays.setAll(copy.pins, wire -> pins[wire].copy());
        copy.counters = counters.copy(samePins.groups());
        copy.duty = duty.copy();
        copy.now = now;
        copy.enabledAt = enabledAt;
        copy.powered = powered;
        copy.on = on;
        copy.mayHaveRestartedAt = mayHaveRestartedAt;
        return copy;
    }

    /**
     * Starts from the levels that a capture begins with. A low enable pin is taken for a shutdown.
     *
     * @param pulses what each group had counted, if the enable pin is high; none if that is unknown
     */
    public void begin(long time, boolean[] high, List<Integer> pulses) {
        now = time;
        on = high[0];
        if (on && pulses.isEmpty()) {
            counters.forget();
        }
        for (int wire = 0; wire < pins.length; wire++) {
            pins[wire].high = high[wire];
            pins[wire].fell = on && !high[wire] ? time : Pin.LONG_AGO;
        }
        for (int group = 0; on && group < pulses.size(); group++) {
            int wire = part.groups().get(group).wire();
            pins[wire].pulses = pulses.get(group);
            for (int pulse = 0; pulse < pulses.get(group); pulse++) {
                counters.step(wire);
            }
        }
        duty.rest(pwmWire < 0 || high[pwmWire]);
        observer.changed(this);
    }

    /** Lets time pass with no edge. */
    public void advance(long time) {
        for (long due = nextTimeout(); due <= time; due = nextTimeout()) {
            now = Math.max(now, due);
            timeOut();
            observer.changed(this);
        }
        now = time;
    }

    /** Puts a level on a wire, and tells whether that was an edge. */
    public boolean drive(long time, int wire, boolean high) {
        advance(time);
        Pin pin = pins[wire];
        boolean edge = pin.high != high;
        if (wire == pwmWire && (edge || duty.given())) {
            pwmEdge(pin, high);
        } else if (!edge) {
            return false;
        } else if (high) {
            rise(wire, pin);
        } else {
            fall(wire, pin);
        }
        observer.changed(this);
        return edge;
    }

    /** Runs the PWM pin at a duty, at the part's period, in place of its single edges. */
    public void modulate(long time, double value) {
        advance(time);
        long high = Math.round(value * part.pwmPeriod());
        if (value < 1) {
            judgeCycle(now, high, part.pwmPeriod());
            if (part.pwmPeriod() - high >= part.doubtfulPwmLow()) {
                report(now, pwmWire, Rule.PWM_LONG_LOW, part.pwmPeriod() - high, part.doubtfulPwmLow());
            }
        }
        duty.rest(true);
        hold(value);
    }

    /** Takes the PWM pin to cycle on as it did, where a capture leaves its cycles out. */
    public void keepCycling(long time) {
        advance(time);
        hold(duty.value());
    }

    /** Gives or takes the supply. Without it the count is gone. */
    public void supply(long time, boolean present) {
        advance(time);
        powered = present;
        if (present) {
            enableIfAsked();
        } else {
            shutDown();
        }
        observer.changed(this);
    }

    /** Ends a capture, and judges a group's pin that is still held low. */
    public void finish(long time) {
        advance(time);
        judgeHeldLows();
    }

    public Part part() {
        return part;
    }

    public long now() {
        return now;
    }

    public boolean high(int wire) {
        return pins[wire].high;
    }

    /** How many pulses a wire has had since the chip was enabled. */
    public long pulses(int wire) {
        return pins[wire].pulses;
    }

    /** The step that a group is on. */
    public int count(int group) {
        return counters.count(group);
    }

    /** The duty of the PWM input, which is 1 if that is tied high. */
    public double duty() {
        return duty.value();
    }

    /** Whether the chip has not surely shut down. */
    public boolean on() {
        return on;
    }

    /** Whether a low has outlasted a pulse, and will be a shutdown if it goes on. */
    public boolean shuttingDown() {
        return on && (pins[0].overdue || (pwmWire >= 0 && pins[pwmWire].overdue));
    }

    /** Whether a broken limit has left the counts undefined. */
    public boolean countLost() {
        return counters.lost();
    }

    /** Whether the levels of the wires and the counts tell all, as no low is under way. */
    public boolean atRest() {
        return !on || Pin.allHigh(pins);
    }

    public State state() {
        if (!on) {
            return State.SHUT_DOWN;
        }
        return countLost() || shuttingDown() ? State.UNDEFINED : State.ENABLED;
    }

    /** The current of a group's step, before the duty scales it. */
    public Current stepCurrent(int group) {
        return on ? counters.current(group) : Current.ZERO;
    }

    public Level level() {
        return state() == State.UNDEFINED ? Level.UNDEFINED : counted();
    }

    /** The level if every pulse has counted, whatever limits were broken. */
    public Level counted() {
        return new Level(on ? State.ENABLED : State.SHUT_DOWN, counters.currents(share()));
    }

    /** The bounds on each group's current. The LEDs may be dark from the earliest shutdown, and lit until the sure. */
    public List<CurrentRange> leds() {
        return counters.bounds(mayBeDarkAt() <= now ? 0 : share(), share());
    }

    /** The same bounds, for as long as a shutdown that is under way has not taken effect. */
    public List<CurrentRange> ledsWhileLit() {
        return counters.bounds(share(), share());
    }

    /** Whether the edge that enabled the chip was seen, as it is not in a capture that begins after it. */
    public boolean countedFromEnable() {
        return enabledAt != Pin.LONG_AGO;
    }

    /** How much of a step's current flows. */
    private double share() {
        return on ? duty() : 0;
    }

    private void fall(int wire, Pin pin) {
        pin.high = false;
        pin.fellBefore = pin.fell;
        pin.fell = now;
        if (!on) {
            return;
        }
        pin.pulses++;
        if (wire > 0 && !pins[0].high && now > pins[0].fell) {
            report(now, wire, Rule.LOW_BEFORE_SHUTDOWN, now - pins[0].fell, limits.shutdown());
        }
        if (part.countsFalls()) {
            pin.overran |= !counters.step(wire);
        }
    }

    private void rise(int wire, Pin pin) {
        if (on) {
            if (!part.countsFalls() && pin.pulses > 0) {
                pin.overran |= !counters.step(wire);
            }
            judgeLow(wire, pin);
        }
        pin.high = true;
        pin.rose = now;
        enableIfAsked();
    }

    private void judgeLow(int wire, Pin pin) {
        long low = now - pin.fell;
        if (under(pin.fell - mayHaveRestartedAt, limits.setup())) {
            counters.mayHaveMissed(wire);
        }
        if (pin.pulses == 0 && countedFromEnable()) {
            if (now > enabledAt) {
                report(enabledAt, wire, Rule.LOW_AT_ENABLE, now - enabledAt, 0);
            }
        } else if (pin.overdue) {
            report(pin.fell, wire, Rule.LONG_LOW, low, limits.maxLow());
            if (wire == 0 && low + grain > limits.earliestShutdown()) {
                mayHaveRestarted();
            }
        } else if (pin.overran) {
            report(pin.fell, wire, Rule.PAST_LAST_STEP, 0, 0);
        } else if (under(pin.fell - enabledAt, limits.setup())) {
            report(pin.fell, wire, Rule.SETUP, pin.fell - enabledAt, limits.setup());
        } else if (under(low, limits.minLow())) {
            report(pin.fell, wire, Rule.SHORT_LOW, low, limits.minLow());
        } else if (under(pin.fell - pin.rose, limits.minHigh())) {
            report(pin.fell, wire, Rule.SHORT_HIGH, pin.fell - pin.rose, limits.minHigh());
        } else if (under(pin.fell - pin.fellBefore, limits.minPeriod())) {
            report(pin.fell, wire, Rule.SHORT_PERIOD, pin.fell - pin.fellBefore, limits.minPeriod());
        }
        pin.overdue = false;
        pin.overran = false;
    }

    private void judgeHeldLows() {
        for (int wire = 1; on && wire < part.pins(); wire++) {
            if (pins[wire].overdue) {
                judgeLow(wire, pins[wire]);
            }
        }
    }

    private void pwmEdge(Pin pin, boolean high) {
        if (high && !pin.high) {
            long length = now - pin.rose;
            if (pin.overdue && pins[0].high) {
                report(pin.fell, pwmWire, Rule.PWM_LONG_LOW, now - pin.fell, part.doubtfulPwmLow());
            } else if (length > 0 && length < 2 * part.doubtfulPwmLow()) {
                duty.cycle(pin.fell - pin.rose, length, grain);
                if (on && pins[0].high) {
                    judgeCycle(pin.rose, pin.fell - pin.rose, length);
                }
            }
            if (pin.overdue) {
                mayHaveRestarted();
            }
        }
        duty.edge(high);
        pin.high = high;
        pin.overdue = false;
        if (high) {
            pin.rose = now;
            enableIfAsked();
        } else {
            pin.fell = now;
        }
    }

    private void judgeCycle(long start, long high, long length) {
        if (part.datasheet().isEmpty()) {
            return;
        }
        if (under(length, Datasheet.PWM_MIN_PERIOD)) {
            report(start, pwmWire, Rule.PWM_SHORT_PERIOD, length, Datasheet.PWM_MIN_PERIOD);
        } else if (under(high, Datasheet.PWM_MIN_HIGH)) {
            report(start, pwmWire, Rule.PWM_SHORT_HIGH, high, Datasheet.PWM_MIN_HIGH);
        }
    }

    private void hold(double value) {
        duty.give(value);
        pins[pwmWire].high = true;
        pins[pwmWire].rose = Pin.LONG_AGO;
        enableIfAsked();
        observer.changed(this);
    }

    private void mayHaveRestarted() {
        counters.mayHaveRestarted();
        mayHaveRestartedAt = now;
    }

    private void enableIfAsked() {
        if (!on && powered && pins[0].high && (pwmWire < 0 || shutsDownAt(pwmWire) > now)) {
            on = true;
            enabledAt = now;
            for (Pin pin : pins) {
                pin.pulses = 0;
            }
        }
    }

    private void shutDown() {
        judgeHeldLows();
        on = false;
        counters.clear();
        mayHaveRestartedAt = Pin.LONG_AGO;
        for (Pin pin : pins) {
            pin.overdue = false;
            pin.overran = false;
        }
    }

    private long nextTimeout() {
        long due = Math.min(dutyRestsAt(), mayBeDarkAt() > now ? mayBeDarkAt() : Pin.NEVER);
        for (int wire = 0; on && wire < pins.length; wire++) {
            due = Math.min(due, Math.min(overdueAt(wire), shutsDownAt(wire)));
        }
        return due;
    }

    private void timeOut() {
        if (dutyRestsAt() <= now) {
            duty.rest(pins[pwmWire].high);
        }
        for (int wire = 0; on && wire < pins.length; wire++) {
            if (shutsDownAt(wire) <= now) {
                shutDown();
            } else if (overdueAt(wire) <= now) {
                pins[wire].overdue = true;
                if (wire != 0 && wire != pwmWire) {
                    counters.forget();
                }
            }
        }
    }

    private long dutyRestsAt() {
        return pwmWire < 0 ? Pin.NEVER : duty.restsAt(Math.max(pins[pwmWire].rose, pins[pwmWire].fell));
    }

    private long overdueAt(int wire) {
        Pin pin = pins[wire];
        if (pin.high || pin.overdue) {
            return Pin.NEVER;
        }
        if (wire == pwmWire) {
            return pin.fell + part.doubtfulPwmLow() + grain - 1;
        }
        // Once the enable pin is low, what a group's pin does no longer matters.
        return wire == 0 || pins[0].high ? Math.max(pin.fell, enabledAt) + limits.maxLow() + grain : Pin.NEVER;
    }

    private long mayBeDarkAt() {
        return on && !pins[0].high ? pins[0].fell + limits.earliestShutdown() + grain : Pin.NEVER;
    }

    private long shutsDownAt(int wire) {
        return pins[wire].high || !part.shutsDownBy(wire) ? Pin.NEVER : pins[wire].fell + shutdownLow;
    }

    private boolean under(long measured, long least) {
        return measured + grain <= least;
    }

    private void report(long time, int wire, Rule rule, long measured, long limit) {
        if (on) {
            counters.suffer(rule, wire);
        }
        observer.violated(
                new BrokenLimit(time, part.wires().get(wire), Math.max(1, pins[wire].pulses), rule, measured, limit));
    }
}
