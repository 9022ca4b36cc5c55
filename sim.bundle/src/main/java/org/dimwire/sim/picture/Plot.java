package org.dimwire.sim.picture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dimwire.api.sim.Probe.State;
import org.dimwire.api.units.Current;
import org.dimwire.sim.chip.BrokenLimit;
import org.dimwire.sim.chip.Part;
import org.dimwire.sim.chip.Trace;
import org.dimwire.sim.picture.FoldedAxis.Fold;
import org.dimwire.sim.picture.History.Moment;
import org.dimwire.support.Quantity;

/** Draws a chip's wires, with each group's LED current beneath and the violations marked. */
public final class Plot {
    /** How many of the latest edges are drawn by default. */
    public static final int EDGES = 200;

    /** More would make a picture too wide for viewers to open. */
    public static final int MOST_EDGES = 500;

    private static final int VIOLATIONS_LISTED = 10;
    private static final int LEFT = 84;
    private static final int WIDTH = 860;
    private static final int TOP = 66;
    private static final int WIRE_HEIGHT = 30;
    private static final int WIRE_PITCH = 48;
    private static final int PANE_HEIGHT = 110;
    private static final int PANE_PITCH = 144;

    private final Svg svg = new Svg();
    private final Part part;
    private final List<Moment> moments;
    private final long end;
    private final FoldedAxis axis;
    private final int bottom;

    private Plot(History history, long until) {
        part = history.part();
        moments = history.moments();
        long start = moments.get(0).time();
        end = Math.max(until, moments.get(moments.size() - 1).time() + 1);
        LongStream inputs = moments.stream().filter(Moment::input).mapToLong(Moment::time);
        long[] knots = LongStream.concat(LongStream.of(start, end), inputs)
                .sorted()
                .distinct()
                .toArray();
        axis = new FoldedAxis(knots, part.limits().maxLow(), LEFT, WIDTH);
        bottom = paneTop(part.groups().size() - 1) + PANE_HEIGHT;
    }

    /** The latest so many edges of a recording, as SVG. */
    public static String draw(String device, Trace.Recording recording, int edges) {
        History history = History.of(recording, edges);
        Plot plot = new Plot(history, recording.end());
        plot.folds();
        IntStream.range(0, plot.part.wires().size()).forEach(plot::wire);
        IntStream.range(0, plot.part.groups().size()).forEach(plot::current);
        plot.legend();
        int height = plot.violations(history.brokenLimits());
        return plot.svg.finish(
                device + " (" + plot.part.name() + ")", (int) Math.max(LEFT + WIDTH, plot.axis.right()) + 20, height);
    }

    private void folds() {
        for (Fold fold : axis.folds()) {
            svg.box("band", axis.x(fold.from()) + 1, TOP - 8, axis.x(fold.to()) - 1, bottom + 22);
            svg.text("small middle", middle(fold), bottom + 16, length(fold));
        }
    }

    private void wire(int wire) {
        int low = wireLow(wire);
        svg.text("end", LEFT - 12, low - WIRE_HEIGHT / 2.0 + 4, part.wires().get(wire));
        Svg.Path path = new Svg.Path();
        forEachRun(moment -> moment.wires().get(wire), (level, from, to) -> {
            double y = low - level * WIRE_HEIGHT;
            path.to(from, y).to(to, y);
            if (level > 0 && level < 1) {
                svg.box("duty", from, low - WIRE_HEIGHT, to, low);
                if (to - from > 44) {
                    svg.text("small middle", (from + to) / 2, low + 11, Quantity.fixed(100 * level, 1) + " %");
                }
            }
        });
        svg.path("wire", path);
    }

    private void current(int group) {
        int top = paneTop(group);
        int zero = top + PANE_HEIGHT;
        double full = Math.max(
                part.fullScale().toMilliamps(),
                moments.stream()
                        .flatMap(moment -> moment.level().currents().stream())
                        .mapToDouble(Current::toMilliamps)
                        .max()
                        .orElse(0));
        String name = part.groups().get(group).name();
        svg.text("end", LEFT - 12, top + PANE_HEIGHT / 2.0 + 4, name.isEmpty() ? "LED" : name);
        svg.text("small end", LEFT - 12, top + 4, Current.milliamps(full).toString());
        svg.text("small end", LEFT - 12, zero + 3, "0");
        svg.line("grid", LEFT, top, axis.right(), top);
        svg.line("grid", LEFT, zero, axis.right(), zero);
        Svg.Path path = new Svg.Path();
        forEachRun(moment -> milliamps(moment, group), (milliamps, from, to) -> {
            if (milliamps.isNaN()) {
                svg.box("doubt", from, top, to, zero);
                path.lift();
            } else {
                double y = zero - PANE_HEIGHT * milliamps / full;
                path.to(from, y).to(to, y);
            }
        });
        svg.path("curve", path);
        forEachRun(moment -> milliamps(moment, group), (milliamps, from, to) -> {
            if (to - from < 50) {
                return;
            }
            if (milliamps.isNaN()) {
                svg.text("small middle alarm", (from + to) / 2, top + PANE_HEIGHT / 2.0 + 3, "undefined");
            } else {
                double y = zero - PANE_HEIGHT * milliamps / full;
                svg.text(
                        "small middle",
                        (from + to) / 2,
                        y - 6,
                        Current.milliamps(milliamps).toString());
            }
        });
    }

    private void legend() {
        svg.text(
                "small",
                LEFT,
                bottom + 42,
                "From " + BrokenLimit.seconds(moments.get(0).time())
                        + ". Grey spans are folded, with their true lengths beneath.");
        if (axis.scale() > 0) {
            double nanos = Svg.tick(40 / axis.scale(), 1);
            double left = LEFT + WIDTH - nanos * axis.scale();
            svg.path(
                    "rule",
                    new Svg.Path()
                            .to(left, bottom + 35)
                            .to(left, bottom + 41)
                            .to(LEFT + WIDTH, bottom + 41)
                            .to(LEFT + WIDTH, bottom + 35));
            svg.text("small end", left - 6, bottom + 42, "The rest is to scale: " + Quantity.format(nanos / 1e9, "s"));
        }
    }

    /** Tells the height of the picture. */
    private int violations(List<BrokenLimit> brokenLimits) {
        int y = bottom + 46;
        int firstListed = Math.max(0, brokenLimits.size() - VIOLATIONS_LISTED);
        double lastNumber = 0;
        for (int i = 0; i < brokenLimits.size(); i++) {
            BrokenLimit broken = brokenLimits.get(i);
            double x = axis.x(broken.time());
            int low = wireLow(part.wires().indexOf(broken.wire()));
            boolean wasLow = broken.rule() == BrokenLimit.Rule.LONG_LOW;
            svg.line("broken", x, low, wasLow ? axis.x(broken.time() + broken.measured()) : x + 3, low);
            svg.line("broken", x, TOP - 14, x, TOP - 5);
            if (x - lastNumber > 16) {
                svg.text("middle alarm", x, TOP - 18, Integer.toString(i + 1));
                lastNumber = x;
            }
            if (i >= firstListed) {
                y += 18;
                svg.text(
                        "alarm",
                        LEFT,
                        y,
                        (i + 1) + ". At " + BrokenLimit.seconds(broken.time()) + " " + broken.message());
            }
        }
        return y + 14;
    }

    private interface Run {
        void draw(Double value, double from, double to);
    }

    /** Visits each stretch over which a value stays the same. */
    private void forEachRun(Function<Moment, Double> value, Run run) {
        Moment first = moments.get(0);
        for (Moment moment : moments) {
            if (!value.apply(moment).equals(value.apply(first))) {
                run.draw(value.apply(first), axis.x(first.time()), axis.x(moment.time()));
                first = moment;
            }
        }
        run.draw(value.apply(first), axis.x(first.time()), axis.x(end));
    }

    private static double milliamps(Moment moment, int group) {
        return moment.level().state() == State.UNDEFINED
                ? Double.NaN
                : moment.level().currents().get(group).toMilliamps();
    }

    /** In three digits, so that it fits its fold. */
    private static String length(Fold fold) {
        double seconds = (fold.to() - fold.from()) / 1e9;
        if (seconds >= 600) {
            return seconds < 36_000 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
        }
        return Quantity.format(new BigDecimal(seconds, new MathContext(3)).doubleValue(), "s");
    }

    private double middle(Fold fold) {
        return (axis.x(fold.from()) + axis.x(fold.to())) / 2;
    }

    private static int wireLow(int wire) {
        return TOP + wire * WIRE_PITCH + WIRE_HEIGHT;
    }

    private int paneTop(int group) {
        return TOP + part.wires().size() * WIRE_PITCH + 18 + group * PANE_PITCH;
    }
}
