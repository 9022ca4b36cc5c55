package org.dimwire.sim.capture;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dimwire.support.Text;
import org.jspecify.annotations.Nullable;

/** The digital CSV of Saleae's Logic 1 and 2, also after a spreadsheet has saved it: a time, then a column a wire. */
final class CsvCapture implements Capture {
    private static final int TITLE_LINES = 20;
    private static final List<String> UNITS = List.of("ns", "us", "ms", "s");
    private static final Pattern HEADER =
            Pattern.compile("([,;\t|]*)[\"'\\h]*time[\\h_]*[\\[(]\\h*([nuµμm]?s)\\h*[\\])][\"' \u00A0]*([,;\t|]).*");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,20}\\.?\\d{0,30}|\\.\\d{1,30})([eE][+-]?\\d{1,2})?");
    private static final Pattern WHOLE_LEVEL = Pattern.compile("[01][.,]0+");

    private final Source source;
    private final List<Wire> wires = new ArrayList<>();
    private final int timeColumn;
    private final int exponent;
    private final char separator;
    private final int columns;
    private @Nullable Instant origin;

    CsvCapture(Source source) throws IOException {
        this.source = source;
        String line = source.line();
        IllegalArgumentException unknown = source.wrong(
                Text.quote(line) + " starts neither a VCD file nor Saleae's CSV, whose header starts with Time [s]");
        Matcher header = HEADER.matcher(line.toLowerCase(Locale.ROOT));
        for (int titles = 0; !header.matches(); titles++) {
            if (titles == TITLE_LINES) {
                throw unknown;
            }
            line = source.line();
            header.reset(line.toLowerCase(Locale.ROOT));
        }
        exponent = 3 * UNITS.indexOf(header.group(2).replaceAll("[µμ]", "u"));
        separator = header.group(3).charAt(0);
        timeColumn = header.group(1).length();
        List<String> names = cells(line);
        columns = names.size();
        for (int column = timeColumn + 1; column < columns; column++) {
            String name = names.get(column);
            if (column > MOST_WIRES || name.length() > LONGEST_NAME) {
                throw source.wrong(TOO_MANY);
            }
            if (!name.isEmpty()) {
                wires.add(new Wire(name, name, Integer.toString(column)));
            }
        }
    }

    @Override
    public List<Wire> wires() {
        return wires;
    }

    /** The file does not tell its sample rate. */
    @Override
    public long resolution() {
        return 1;
    }

    @Override
    public long read(List<Wire> chosen, Sink sink) throws IOException {
        int[] columnOf =
                chosen.stream().mapToInt(wire -> Integer.parseInt(wire.code())).toArray();
        int needed = Arrays.stream(columnOf).max().orElseThrow() + 1;
        int[] levels = new int[columnOf.length];
        Arrays.fill(levels, UNKNOWN);
        long time = EARLIEST;
        for (String line = source.line(); !line.isEmpty(); line = source.line()) {
            List<String> cells = cells(line);
            int filled = cells.size();
            while (filled > 0 && cells.get(filled - 1).isEmpty()) {
                filled--;
            }
            if (filled == 0) {
                continue;
            }
            if (filled < needed || filled > columns) {
                throw source.wrong(
                        "the header has " + columns + " columns, but " + Text.quote(line) + " has " + filled);
            }
            long next = time(cells.get(timeColumn));
            if (next < time) {
                throw source.wrong("time goes back to " + Text.quote(cells.get(timeColumn)));
            }
            time = next;
            for (int i = 0; i < levels.length; i++) {
                int level = level(cells.get(columnOf[i]));
                if (level != levels[i]) {
                    levels[i] = level;
                    sink.level(time, i, level);
                }
            }
        }
        return time;
    }

    private int level(String cell) {
        if (cell.equalsIgnoreCase("x")) {
            return UNKNOWN;
        }
        if (cell.equals("0") || cell.equals("1") || WHOLE_LEVEL.matcher(cell).matches()) {
            return cell.charAt(0) - '0';
        }
        throw source.wrong(Text.quote(cell) + " is not 0, 1 or X; export digital data, with a column for each channel");
    }

    private long time(String cell) {
        String number = cell.replace(',', '.').replace('−', '-');
        BigDecimal nanos = NUMBER.matcher(number).matches()
                ? new BigDecimal(number).scaleByPowerOfTen(exponent)
                : sinceFirstDate(cell);
        if (nanos.doubleValue() < (double) EARLIEST || nanos.doubleValue() > (double) LATEST) {
            throw source.wrong(Text.quote(cell) + " is not a time from -3 to 95 years");
        }
        return nanos.setScale(0, RoundingMode.HALF_UP).longValue();
    }

    private BigDecimal sinceFirstDate(String cell) {
        try {
            Instant instant = OffsetDateTime.parse(cell).toInstant();
            if (origin == null) {
                origin = instant;
            }
            return BigDecimal.valueOf(instant.getEpochSecond() - origin.getEpochSecond(), -9)
                    .add(BigDecimal.valueOf((long) instant.getNano() - origin.getNano()));
        } catch (DateTimeException notADate) {
            throw source.wrong(Text.quote(cell) + " is not a time such as 0.0015 or an ISO 8601 date with its zone");
        }
    }

    private List<String> cells(String line) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
                cells.add(line.substring(from, i)
                        .replace("\"", "")
                        .replace('\u00A0', ' ')
                        .trim());
                from = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }
}
