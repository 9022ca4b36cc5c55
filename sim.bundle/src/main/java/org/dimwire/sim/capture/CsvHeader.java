package org.dimwire.sim.capture;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dimwire.sim.capture.CsvLayout.Axis;
import org.dimwire.sim.capture.CsvLayout.Column;
import org.dimwire.sim.capture.CsvWords.Name;
import org.dimwire.sim.capture.CsvWords.Time;
import org.dimwire.support.Text;

/**
 * Works out the layout of a CSV from its first lines. Each line in turn is tried as the table's heading, with each
 * separator and in each known layout. The lines before the heading go to the {@link CsvPreamble}.
 *
 * <p>Some layouts are named after their source. Owon, Rigol and Tektronix make oscilloscopes, and sigrok is free software for
 * logic analysers.
 *
 * <p>Throughout this class, {@code at} is the index of the line that is being tried as the heading, and {@code row} is
 * the index of the first line of data. An {@link Axis} says how to work out the time of each row.
 */
final class CsvHeader {
    private static final int LINES = 100;
    private static final int LONGEST_KEPT = 1_000_000;
    private static final CsvCells NONE = new CsvCells(List.of());
    private static final BigDecimal SECOND = BigDecimal.valueOf(1, -9);

    private record Line(long number, String text) {}

    private final List<Line> lines = new ArrayList<>();
    private final CsvPreamble preamble = new CsvPreamble();
    private final List<String> notes = new ArrayList<>();
    private final OptionalDouble timescale;

    /** The separator that is being tried. */
    private char separator;

    private CsvHeader(OptionalDouble timescale) {
        this.timescale = timescale;
    }

    static CsvLayout read(TextSource source, OptionalDouble timescale) throws IOException {
        CsvHeader header = new CsvHeader(timescale);
        header.readFirstLines(source);
        for (int at = 0; at < header.lines.size(); at++) {
            for (char separator : ",;\t|".toCharArray()) {
                header.separator = separator;
                Optional<CsvLayout> layout = header.layoutWithHeadingAt(at);
                if (layout.isPresent()) {
                    return layout.get();
                }
            }
            header.preamble.read(header.lines.get(at).text());
        }
        Line first = header.lines.isEmpty() ? new Line(1, "") : header.lines.get(0);
        throw TextSource.error(
                first.number(),
                Text.quote(first.text()) + " starts neither a VCD file nor a CSV with a heading such as Time [s]; "
                        + Capture.HOW_TO_EXPORT);
    }

    private void readFirstLines(TextSource source) throws IOException {
        for (int kept = 0; lines.size() < LINES && kept < LONGEST_KEPT; ) {
            String text;
            try {
                text = source.line();
            } catch (IllegalArgumentException binary) {
                throw new IllegalArgumentException(binary.getMessage() + "; " + Capture.HOW_TO_EXPORT, binary);
            }
            if (text.isEmpty()) {
                return;
            }
            kept += text.length();
            if (!text.matches("[,;|\"\\h]*+")) {
                lines.add(new Line(source.lineNumber(), text));
            }
        }
    }

    private Optional<CsvLayout> layoutWithHeadingAt(int at) {
        return withTimeColumn(at)
                .or(() -> tektronixBesideSettings(at))
                .or(() -> rigolWithT0(at))
                .or(() -> rigolWithoutIndex(at))
                .or(() -> sigrokSamples(at))
                .or(() -> numberedSamples(at))
                .or(() -> bareSamples(at));
    }

    /** Reads Owon's layout, whose first column numbers the samples. The time between them stands above the table. */
    private Optional<CsvLayout> numberedSamples(int at) {
        CsvCells heading = cells(at);
        int first = heading.first();
        if (!heading.get(first).equalsIgnoreCase("index") || !mayBeRow(at + 1, first)) {
            return Optional.empty();
        }
        Axis axis = axis(first, CsvWords.SAMPLES, at + 1);
        return layout(at, at + 1, heading, columns(heading, NONE, first + 1, heading.filled(), axis));
    }

    /**
     * Reads a file of nothing but samples, as from Rohde &amp; Schwarz. A line such as 3,3 could be one number or two, and is
     * not accepted.
     */
    private Optional<CsvLayout> bareSamples(int at) {
        CsvCells row = cells(at);
        boolean numbers = row.filled() > 0 && row.trimmed().stream().allMatch(cell -> CsvCells.number(cell) != null);
        if (at > 0 || !numbers || lines.size() < 2 || lines.get(at).text().matches("[^.;\t]*,[^.;\t]*")) {
            return Optional.empty();
        } else if (timescale.isEmpty()) {
            throw SampleRate.noHeading(row.trimmed().size());
        }
        CsvCells names = new CsvCells(row.all().stream().map(cell -> "value").toList());
        return layout(
                at, at, row, columns(names, names, row.first(), row.filled(), axis(Axis.ROW, CsvWords.SAMPLES, at)));
    }

    /**
     * Reads the layout that most tools write: a heading with a time column, and perhaps a second line with the units.
     */
    private Optional<CsvLayout> withTimeColumn(int at) {
        CsvCells heading = cells(at);
        int first = timeColumn(heading);
        Optional<Time> time = CsvWords.time(heading.get(first));
        // If there are several time columns, each gives the times of the wires on its right. A wire to the left of the
        // first time column would have no times, so such a heading is not accepted.
        boolean unclear = first > heading.first()
                && heading.all().stream()
                                .filter(cell -> laterTime(cell).isPresent())
                                .count()
                        > 1;
        if (time.isEmpty() || unclear || heading.trimmed().size() < 2) {
            return Optional.empty();
        }
        Optional<Time> timeBelow = CsvWords.time(cells(at + 1).get(first)).filter(below -> !below.labelled());
        CsvCells units = timeBelow.isPresent() ? cells(at + 1) : time.get().labelled() ? NONE : heading;
        int row = at + (timeBelow.isPresent() ? 2 : 1);
        double nanos = timeBelow.orElse(time.get()).nanos();
        boolean plainlyHeading = time.get().labelled() && nanos > 0;
        if (!plainlyHeading && !mayBeRow(row, first)) {
            return Optional.empty();
        }
        // Rigol numbers its rows, and gives the first time and the time between rows under Start and Increment.
        int start = startColumn(heading, first);
        Axis axis = start < heading.filled()
                ? steppedAxis(first, at + 1, units.get(start), units.get(start + 1))
                : axis(first, nanos, row);
        List<Column> columns = new ArrayList<>();
        for (int column = heading.first(); column < start; column++) {
            if (column == first) {
                continue;
            }
            Optional<Time> another = laterTime(heading.get(column));
            if (another.isPresent()) {
                axis = axis(column, another.get().nanos(), row);
            } else {
                column(heading, units, column, column - heading.first() - (column > first ? 1 : 0), axis)
                        .ifPresent(columns::add);
            }
        }
        return layout(at, row, heading, timeBelow.isPresent() ? columns : namedFromAbove(at, columns));
    }

    /**
     * Names the columns from the line above the heading, if the heading has only units, such as {@code (ms);(V);(V)},
     * or gives several channels the same name.
     *
     * <p>The line above is then the real heading. The search passed over that line because its first cell is blank, is
     * not English, or is a title. The line is used only if it has a different name above each channel, and is no wider
     * than the heading.
     */
    private List<Column> namedFromAbove(int at, List<Column> columns) {
        if (at == 0) {
            return columns;
        }
        CsvCells above = cells(at - 1);
        boolean repeated = !haveDifferentNames(columns);
        List<Column> named = new ArrayList<>();
        for (Column column : columns) {
            boolean nameless = repeated
                    || column.name().equals(Column.byPosition(column.index()))
                    || CsvWords.unit(column.name()).isPresent();
            String name = CsvWords.name(above.get(column.index())).name();
            // A row of settings, such as Probe,10,1, must not turn into channels that are called 10 and 1.
            if (nameless && !name.matches(".*\\p{L}.*")) {
                return columns;
            }
            named.add(nameless ? column.named(name) : column);
        }
        return above.filled() <= cells(at).filled() && haveDifferentNames(named) ? named : columns;
    }

    /** Finds the first column that holds the time. Returns the end of the heading if there is none. */
    private static int timeColumn(CsvCells heading) {
        boolean onlyUnits = CsvWords.unit(heading.get(heading.first())).isPresent();
        for (int column = heading.first(); column < heading.filled(); column++) {
            String cell = heading.get(column);
            boolean isTime = column == heading.first()
                    ? CsvWords.time(cell).isPresent()
                    : (onlyUnits ? CsvWords.time(cell) : laterTime(cell))
                            .filter(time -> time.nanos() > 0)
                            .isPresent();
            if (isTime) {
                return column;
            }
        }
        return heading.filled();
    }

    private static boolean haveDifferentNames(List<Column> columns) {
        return columns.stream().map(Column::name).distinct().count() == columns.size();
    }

    /**
     * Finds the column headed {@code Start} with {@code Increment} beside it. Returns the end of the heading if there
     * is none.
     */
    private static int startColumn(CsvCells heading, int from) {
        return IntStream.range(from, heading.filled())
                .filter(column -> heading.get(column).equalsIgnoreCase("start")
                        && heading.get(column + 1).equalsIgnoreCase("increment"))
                .findFirst()
                .orElse(heading.filled());
    }

    /**
     * Recognises the heading of a time column that is not the first column. Such a heading must start with "time",
     * because {@code X} or {@code MS} could there be the name of a channel.
     */
    private static Optional<Time> laterTime(String cell) {
        return cell.toLowerCase(Locale.ROOT).startsWith("time") ? CsvWords.time(cell) : Optional.empty();
    }

    /**
     * Returns whether the line at index {@code row} could be data: the line has a number in this column, or the file
     * ends before that line. A real heading is followed by data, while a title that merely contains a word such as
     * {@code Time} is not.
     */
    private boolean mayBeRow(int row, int column) {
        return row >= lines.size() || cells(row).get(column).matches("[-+−.,]*\\d.*");
    }

    /**
     * Reads Tektronix's older layout. Three columns hold the oscilloscope's settings, and the next two hold the times
     * and the volts.
     */
    private Optional<CsvLayout> tektronixBesideSettings(int at) {
        CsvCells top = cells(at);
        List<Column> columns = new ArrayList<>();
        for (int left = top.first(); left < top.filled(); left++) {
            if (top.get(left).equalsIgnoreCase("Record Length") && CsvCells.number(top.get(left + 3)) != null) {
                String name = setting(at, left, "Source").orElse(Column.byPosition(left + 4));
                Name unit = new Name(name, setting(at, left, "Vertical Units").orElse("V"));
                if (!unit.inAmperes()) {
                    columns.add(new Column(name, name, left + 4, axis(left + 3, 1e9, at), 1));
                }
            }
        }
        return columns.isEmpty() ? Optional.empty() : layout(at, at, top, columns);
    }

    /**
     * Reads Rigol's newer layout, which has no time column, and whose heading ends with {@code t0 = ..., tInc = ...}.
     */
    private Optional<CsvLayout> rigolWithT0(int at) {
        CsvCells heading = cells(at);
        int start = heading.filled() - 2;
        if (!heading.get(start).matches("(?i)t0 *=.*")
                || !heading.get(start + 1).matches("(?i)tinc *=.*")) {
            return Optional.empty();
        }
        Axis axis = steppedAxis(
                Axis.ROW,
                at,
                heading.get(start).replaceFirst(".*= *", ""),
                heading.get(start + 1).replaceFirst(".*= *", ""));
        return layout(at, at + 1, heading, columns(heading, NONE, heading.first(), start, axis));
    }

    /**
     * Reads the Rigol layout that has {@code Start} and {@code Increment} in its heading, but no column that numbers
     * the rows.
     */
    private Optional<CsvLayout> rigolWithoutIndex(int at) {
        CsvCells heading = cells(at);
        int start = startColumn(heading, heading.first() + 1);
        if (start == heading.filled()) {
            return Optional.empty();
        }
        CsvCells units = cells(at + 1);
        if (CsvWords.unit(units.get(heading.first())).isEmpty()) {
            return Optional.empty();
        }
        Axis axis = steppedAxis(Axis.ROW, at + 1, units.get(start), units.get(start + 1));
        return layout(at, at + 2, heading, columns(heading, units, heading.first(), start, axis));
    }

    /**
     * Reads sigrok's default layout, with one row for each sample. The heading has the channels' units or their names,
     * or is missing. If the heading is missing and the rows have one more column than the preamble lists channels, the
     * first column holds the time.
     */
    private Optional<CsvLayout> sigrokSamples(int at) {
        CsvCells heading = cells(at);
        List<String> words = heading.trimmed();
        List<String> channels = preamble.bySigrok() ? preamble.channels() : List.of();
        boolean labels = (words.equals(channels) || words.stream().allMatch(word -> word.matches("logic|\\w+ DC|V")))
                && mayBeRow(at + 1, heading.first());
        boolean numbers = words.stream().allMatch(word -> CsvCells.number(word) != null);
        int extra = words.size() - channels.size();
        if (words.isEmpty() || !(labels || (numbers && !channels.isEmpty() && (extra == 0 || extra == 1)))) {
            return Optional.empty();
        }
        boolean timed = !labels && extra == 1;
        Axis axis = timed ? axis(heading.first(), CsvWords.UNSTATED, at) : axis(Axis.ROW, CsvWords.SAMPLES, at);
        CsvCells names = labels
                ? heading
                : new CsvCells(heading.all().stream().map(cell -> "value").toList());
        int from = heading.first() + (timed ? 1 : 0);
        return layout(at, labels ? at + 1 : at, heading, columns(names, names, from, heading.filled(), axis));
    }

    private List<Column> columns(CsvCells heading, CsvCells units, int from, int to, Axis axis) {
        return IntStream.range(from, to)
                .mapToObj(column -> column(heading, units, column, column - from, axis))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Describes the wire in a column. The result is empty if the column has no heading, or is measured in amperes. */
    private Optional<Column> column(CsvCells heading, CsvCells units, int column, int channel, Axis axis) {
        String text = heading.get(column);
        Optional<String> unit = CsvWords.unit(units.get(column));
        if (unit.isPresent()
                && text.equals(units.get(column))
                && !preamble.channels().contains(text)) {
            // If the preamble lists fewer channels than the table has, we cannot tell which name belongs to which
            // column.
            boolean listed = preamble.channels().size()
                    >= Math.max(channel + 1, heading.trimmed().size() - 1);
            text = listed ? preamble.channels().get(channel) : Column.byPosition(column);
        } else if (text.equals(units.get(column))) {
            unit = Optional.empty();
        }
        Name name = unit.isPresent() ? new Name(CsvWords.name(text).name(), unit.get()) : CsvWords.name(text);
        return text.isEmpty() || name.inAmperes() || preamble.inAmperes(channel)
                ? Optional.empty()
                : Optional.of(new Column(name.name(), text, column, axis, name.volts()));
    }

    private Axis axis(int column, double nanos, int row) {
        double unit = nanos;
        if (timescale.isPresent()) {
            unit = timescale.getAsDouble();
        } else if (nanos == CsvWords.SAMPLES) {
            unit = preamble.period().orElseThrow(SampleRate::missing);
        } else if (preamble.bySigrok() && preamble.period().isPresent()) {
            return sigrokAxis(
                    column, preamble.period().getAsDouble(), cells(row).get(column));
        } else if (nanos == CsvWords.UNSTATED) {
            unit = 1e9;
            boolean unitInCells = CsvCells.nanosWithUnit(cells(row).get(column)) != null;
            if (!preamble.inSeconds() && !unitInCells && notes.isEmpty()) {
                notes.add(
                        "its times have no unit, and are taken as seconds; for another unit, add a key such as timescale=1ms");
            }
        }
        return new Axis(column, BigDecimal.ZERO, BigDecimal.valueOf(unit));
    }

    /**
     * Builds the axis of a time column that sigrok wrote. The column's unit is the longest of s, ms, µs and so on that
     * is no longer than the sample period.
     *
     * <p>sigrok 0.5 rounds the sample period down to whole units, such as 41 ns for 41.67 ns at 24 MHz. Its times
     * therefore fall further and further behind, and must be scaled up. A file from that version is recognised by its
     * first time, which is one sample period. Later versions start at zero.
     */
    private static Axis sigrokAxis(int column, double period, String firstTime) {
        double unit = 1e9;
        while (unit > period * (1 + 1e-9)) {
            unit /= 1000;
        }
        long cut = (long) (period / unit + 1e-9);
        return firstTime.equals(Long.toString(cut))
                ? new Axis(column, BigDecimal.valueOf(-period), BigDecimal.valueOf(period / cut))
                : new Axis(column, BigDecimal.ZERO, BigDecimal.valueOf(unit));
    }

    /** Builds the axis of numbered rows from the first row's time and the time between rows, both in seconds. */
    private Axis steppedAxis(int column, int at, String start, String increment) {
        BigDecimal origin = CsvCells.number(start);
        BigDecimal step = CsvCells.number(increment);
        if (origin == null || step == null || step.signum() <= 0) {
            throw TextSource.error(
                    lineNumber(at),
                    Text.quote(start) + " and " + Text.quote(increment)
                            + " are not a start and an increment in seconds");
        }
        return new Axis(
                column,
                origin.multiply(SECOND),
                timescale.isPresent() ? BigDecimal.valueOf(timescale.getAsDouble()) : step.multiply(SECOND));
    }

    /** Finds the value beside a setting's name in Tektronix's older layout. */
    private Optional<String> setting(int from, int column, String name) {
        return IntStream.range(from, lines.size())
                .mapToObj(this::cells)
                .filter(row -> row.get(column).equalsIgnoreCase(name)
                        && !row.get(column + 1).isEmpty())
                .map(row -> row.get(column + 1))
                .findFirst();
    }

    private Optional<CsvLayout> layout(int at, int row, CsvCells heading, List<Column> columns) {
        if (columns.size() > Capture.MOST_WIRES
                || columns.stream().anyMatch(column -> column.heading().length() > Capture.LONGEST_NAME)) {
            throw TextSource.error(lineNumber(at), Capture.TOO_MANY);
        }
        long firstLine = row == at ? lineNumber(at) : lineNumber(row - 1) + 1;
        return Optional.of(new CsvLayout(
                separator, firstLine, heading.all().size(), columns, preamble.period(), preamble.length(), notes));
    }

    private long lineNumber(int at) {
        return lines.get(Math.min(at, lines.size() - 1)).number();
    }

    private CsvCells cells(int at) {
        return at < lines.size() ? CsvCells.split(lines.get(at).text(), separator) : NONE;
    }
}
