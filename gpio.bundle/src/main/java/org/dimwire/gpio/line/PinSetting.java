package org.dimwire.gpio.line;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.dimwire.api.SettingException;
import org.dimwire.api.driver.Settings;
import org.dimwire.gpio.line.GpioChip.LineInfo;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;

/**
 * A line as the user wrote it in a device's settings.
 *
 * @param key the setting's key, such as {@code pin.enm}
 * @param offset the line's number if the text is a number; empty if the text is a name
 */
public record PinSetting(String key, String text, OptionalInt offset) {
    private static final int MAX_OFFSET = 65_535;

    public static PinSetting of(String key, Settings settings) {
        // A number is read as its plain digits, so that changing 017 to 17 does not reopen the line.
        String text = settings.parse(
                key,
                "a line offset (the BCM number on a Pi) or a line name from led:pins",
                typed -> typed.matches("[-+]?[\\d.,]+")
                        ? Integer.toString(Quantity.whole(typed, 0, MAX_OFFSET))
                        : typed);
        return new PinSetting(
                key, text, text.matches("\\d+") ? OptionalInt.of(Integer.parseInt(text)) : OptionalInt.empty());
    }

    public Line find(Board board) throws IOException {
        return offset.isPresent() ? byOffset(board, offset.getAsInt()) : byName(board);
    }

    private Line byOffset(Board board, int wanted) throws IOException {
        // Never guess the chip: the same offset on another chip is wired to something else.
        GpioChip chip = board.defaultChip()
                .orElseThrow(() -> KeyedFailure.of(
                        "gpio.chip",
                        board.missing("this board has several GPIO chips: set gpio.chip to "
                                + Board.either(board.chips()) + ", or give " + key + " as a line name")));
        if (wanted >= chip.lines().size()) {
            throw wrong("is not a line of " + chip + ", which has 0 to "
                    + (chip.lines().size() - 1));
        }
        return new Line(chip, wanted);
    }

    private Line byName(Board board) throws IOException {
        Optional<GpioChip> only = board.defaultChip();
        List<GpioChip> chips = only.map(List::of).orElse(board.chips());
        List<Line> exact = named(chips, text::equals);
        List<Line> lines = exact.isEmpty() ? named(chips, text::equalsIgnoreCase) : exact;
        if (lines.size() == 1) {
            return lines.get(0);
        }
        if (lines.size() > 1) {
            throw wrong("could be "
                    + Text.either(lines.stream().map(Line::toString).toList()) + "; give gpio.chip and an offset");
        }
        List<String> names = chips.stream()
                .flatMap(chip -> chip.lines().stream())
                .map(LineInfo::name)
                .filter(name -> !name.isEmpty())
                .toList();
        List<Line> elsewhere = named(board.chips(), text::equalsIgnoreCase);
        String hint = elsewhere.isEmpty()
                ? Text.nearest(text, names)
                        .map(name -> "did you mean " + name + "?")
                        .orElse("led:pins lists them")
                : "it is on " + elsewhere.get(0).chip() + ", so set gpio.chip";
        SettingException unknown = wrong("is not a line of " + Board.either(chips) + "; " + hint);
        if (only.isPresent()) {
            throw unknown;
        }
        // An IOException has the device try again, as the chip with this line may still be plugged in.
        throw new IOException(
                board.missing(String.valueOf(unknown.getMessage())).getMessage(), unknown);
    }

    private static List<Line> named(List<GpioChip> chips, Predicate<String> name) {
        return chips.stream()
                .flatMap(chip -> chip.lines().stream()
                        .filter(line -> name.test(line.name()))
                        .map(line -> new Line(chip, line.offset())))
                .toList();
    }

    public SettingException wrong(String why) {
        return new SettingException(key, Text.quote(text) + " " + why);
    }
}
