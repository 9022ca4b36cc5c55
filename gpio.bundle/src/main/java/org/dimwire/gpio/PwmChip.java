package org.dimwire.gpio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A PWM controller.
 *
 * @param name as in {@code pwmchip0}; it may change with the kernel
 * @param device as in {@code 1f00098000.pwm}, after its place in the hardware; empty if the kernel gives none
 */
record PwmChip(String name, String device, int channels) {
    static List<PwmChip> all(Sysfs sysfs) throws IOException {
        List<PwmChip> chips = new ArrayList<>();
        for (String name : sysfs.folders()) {
            chips.add(new PwmChip(name, sysfs.target(name + "/device"), Integer.parseInt(sysfs.read(name + "/npwm"))));
        }
        return chips;
    }

    @Override
    public String toString() {
        return device.isEmpty() ? name : name + " (" + device + ")";
    }
}
