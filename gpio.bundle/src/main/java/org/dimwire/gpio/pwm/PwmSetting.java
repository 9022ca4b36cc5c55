package org.dimwire.gpio.pwm;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dimwire.api.SettingException;
import org.dimwire.api.driver.Settings;
import org.dimwire.gpio.line.KeyedFailure;
import org.dimwire.support.Text;

/**
 * A PWM channel as the user wrote it in a device's settings: {@code pwmchip0/1}, or {@code 1f00098000.pwm/2}.
 *
 * @param chip a folder in {@code /sys/class/pwm}, or the name of the device that such a folder belongs to
 */
public record PwmSetting(String chip, int number) {
    private static final String EXPECTED = "a PWM chip and channel such as pwmchip0/1 or 1f00098000.pwm/2";
    private static final Pattern FORM = Pattern.compile(
            "(?i)(?:/sys/class/pwm/)?(?:pwmchip(\\d{1,6})|(\\w[\\w.:@,-]{0,63})) ?/ ?(?:pwm)?(\\d{1,6})/?");

    public static PwmSetting of(Settings settings) {
        return settings.parse("pwm", EXPECTED, text -> {
            Matcher form = FORM.matcher(text);
            if (!form.matches()) {
                throw new IllegalArgumentException(Text.quote(text) + " is not " + EXPECTED);
            }
            String chip = form.group(1) == null ? form.group(2) : "pwmchip" + Integer.parseInt(form.group(1));
            return new PwmSetting(chip, Integer.parseInt(form.group(3)));
        });
    }

    public PwmChannel find(Sysfs sysfs) throws IOException {
        List<PwmChip> all = PwmChip.all(sysfs);
        List<PwmChip> found = all.stream()
                .filter(one -> one.name().equals(chip) || one.device().equalsIgnoreCase(chip))
                .toList();
        if (found.isEmpty()) {
            throw KeyedFailure.of(
                    "pwm",
                    new IOException(
                            "there is no " + (chip.startsWith("pwmchip") ? "/sys/class/pwm/" : "PWM chip ") + chip
                                    + "; enable the board's PWM (dtoverlay=pwm-2chan on a Pi)"
                                    + (all.isEmpty() ? "" : ", or give " + either(all))));
        }
        if (found.size() > 1) {
            throw new SettingException("pwm", chip + " has several PWM chips; give " + either(found));
        }
        PwmChip only = found.get(0);
        if (number >= only.channels()) {
            throw new SettingException(
                    "pwm", chip + " has no channel " + number + ", only 0 to " + (only.channels() - 1));
        }
        boolean alone =
                all.stream().filter(one -> one.device().equals(only.device())).count() == 1;
        return new PwmChannel(only.name(), number, alone && only.name().equals(chip) ? only.device() : "");
    }

    private static String either(List<PwmChip> chips) {
        return Text.either(chips.stream().map(PwmChip::toString).toList());
    }
}
