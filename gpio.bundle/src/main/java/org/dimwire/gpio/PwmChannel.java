package org.dimwire.gpio;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dimwire.api.driver.Settings;
import org.dimwire.support.Text;

/** A hardware PWM channel as a user gives it: {@code pwmchip0/1}. */
record PwmChannel(String chip, int number) {
    private static final String EXPECTED = "a PWM chip and channel such as pwmchip0/1";
    private static final Pattern FORM =
            Pattern.compile("(?i)(?:/sys/class/pwm/)?pwmchip(\\d{1,6}) ?/ ?(?:pwm)?(\\d{1,6})/?");

    static PwmChannel of(Settings settings) {
        return settings.parse("pwm", EXPECTED, text -> {
            Matcher form = FORM.matcher(text);
            if (!form.matches()) {
                throw new IllegalArgumentException(Text.quote(text) + " is not " + EXPECTED);
            }
            return new PwmChannel("pwmchip" + Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
        });
    }

    void requirePresent(Sysfs sysfs) throws IOException {
        if (!sysfs.exists(chip)) {
            throw new IOException("there is no /sys/class/pwm/" + chip
                    + "; enable the board's PWM (dtoverlay=pwm-2chan on a Pi), or name a chip in that folder");
        }
        int channels = Integer.parseInt(sysfs.read(chip + "/npwm"));
        if (number >= channels) {
            throw new IllegalArgumentException(
                    "pwm: " + chip + " has no channel " + number + ", only 0 to " + (channels - 1));
        }
    }

    /** Where its attributes are, once it is exported. */
    String folder() {
        return chip + "/pwm" + number;
    }

    @Override
    public String toString() {
        return chip + " channel " + number;
    }
}
