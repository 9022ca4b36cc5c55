package org.dimwire.api;

import java.util.List;
import java.util.Optional;

/**
 * A snapshot of one device, whether or not the device works.
 *
 * @param id the text that stands for this device in the methods of {@link Devices}. It is the device's name, or the PID
 *     of its configuration if that name is invalid or belongs to another device.
 * @param name the name that the device has, or asks for
 * @param lights the device's lights, in the order of the chip's groups; there is always at least one
 * @param warnings what the user should put right although the device may work, such as a current above the chip's
 *     rating
 * @param source where the device's settings are read from at each start, such as {@code the demo board} or a file. The
 *     next start undoes any change to such a device, and its removal. The value is empty if changes are kept.
 * @param handle a text that stands for this device alone in the methods of {@link Devices}. It stays the same when the
 *     device is renamed, and a later device of the same name gets another. It lasts until core stops. Since API 1.3, in
 *     Dimwire 1.4.0
 * @param keyAtFault the key of the stored settings that keeps the device from being ready, if one is known to. The
 *     lights' {@link LightState#reason} says what is wrong with it. Since API 1.3, in Dimwire 1.4.0
 * @since 1.2
 */
public record DeviceInfo(
        String id,
        String name,
        List<Light> lights,
        List<String> warnings,
        Optional<String> source,
        String handle,
        Optional<String> keyAtFault) {
    /** Makes unmodifiable copies of the lists. */
    public DeviceInfo {
        lights = List.copyOf(lights);
        warnings = List.copyOf(warnings);
    }

    /** Creates a snapshot as API 1.2 did, with the id as the handle and with no key at fault. */
    public DeviceInfo(String id, String name, List<Light> lights, List<String> warnings, Optional<String> source) {
        this(id, name, lights, warnings, source, id, Optional.empty());
    }
}
