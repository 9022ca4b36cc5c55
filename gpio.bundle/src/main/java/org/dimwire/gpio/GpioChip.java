package org.dimwire.gpio;

import java.nio.file.Path;
import java.util.List;

/**
 * A GPIO controller at one moment.
 *
 * @param name as in {@code gpiochip0}; it may change from one boot to the next
 * @param label the driver's name for it, as in {@code pinctrl-bcm2835}
 */
record GpioChip(Path device, String name, String label, List<LineInfo> lines) {
    /**
     * One of its lines.
     *
     * @param name empty if the board gives none
     * @param holder empty if the line is free
     */
    record LineInfo(int offset, String name, boolean output, String holder) {}

    /** Whether it is a Raspberry Pi's pin header, which has had several numbers. */
    boolean isPiHeader() {
        return label.startsWith("pinctrl-bcm2") || isPi5Header();
    }

    boolean isPi5Header() {
        return label.equals("pinctrl-rp1");
    }

    /** Whether it has the label and the size of the chip that {@link Registers} describes. */
    boolean hasBcmRegisters() {
        return label.matches("pinctrl-bcm(2835|2711)") && (lines.size() == 54 || lines.size() == 58);
    }

    @Override
    public String toString() {
        return name + " (" + label + ")";
    }
}
