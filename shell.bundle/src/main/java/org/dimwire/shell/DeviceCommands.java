package org.dimwire.shell;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.DeviceInfo;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.json.Json;
import org.dimwire.support.Arguments;
import org.dimwire.support.Listing;
import org.dimwire.support.Quantity;
import org.dimwire.support.Typed;
import org.dimwire.support.shell.Commands;
import org.dimwire.support.shell.Invocation;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Commands that add, change and remove devices, and that print their settings. */
@Component(
        immediate = true,
        service = DeviceCommands.class,
        property = {
            "osgi.command.scope=led",
            "osgi.command.function=add",
            "osgi.command.function=configure",
            "osgi.command.function=define",
            "osgi.command.function=export",
            "osgi.command.function=remove"
        })
public final class DeviceCommands implements Commands {
    private static final String LIMIT = "max.current";
    private static final String EXPORT = "[NAME] [--json]";

    private final Devices devices;

    @Activate
    public DeviceCommands(@Reference Devices devices) {
        this.devices = devices;
    }

    @Descriptor("add a device, and keep it across restarts")
    public void add(
            @Descriptor("NEW_NAME key=value ..., such as backlight chip=CAT3648 transport=sim rset=3.74k")
                    String... words) {
        Change change = Change.parse(words, "led:add NAME chip=CHIP transport=TRANSPORT key=value ...");
        devices.add(change.name(), change.settings());
    }

    @Descriptor("change settings of a device; key= with no value removes the key")
    public void configure(@Descriptor("NAME key=value ..., such as backlight transport=gpio pin=17") String... words) {
        Change change = Change.parse(words, "led:configure NAME key=value ...");
        DeviceInfo device = devices.device(change.name());
        devices.configure(change.name(), change.settings());
        noteSource(device, "undoes this change");
    }

    @Descriptor("give a device exactly these settings, and add the device if it is new")
    public void define(
            @Descriptor("NAME key=value ..., such as backlight chip=CAT3648 transport=sim rset=3.74k")
                    String... words) {
        Change change = Change.parse(words, "led:define NAME chip=CHIP transport=TRANSPORT key=value ...");
        Map<String, String> after = Typed.clean(change.settings());
        String name = after.getOrDefault("name", change.name());
        Optional<String> oldLimit = storedLimit(change.name()).or(() -> storedLimit(name));
        devices.define(change.name(), change.settings());
        oldLimit.ifPresent(limit -> noteLiftedLimit(name, limit, after.get(LIMIT)));
        noteSource(devices.device(name), "takes its settings from there again");
    }

    @Descriptor("print the settings of all devices, or of one, as led:define commands")
    public CharSequence export(@Descriptor(EXPORT) String... words) {
        List<String> name = Arguments.expect(Arguments.without(Arguments.JSON, words), 0, 1, "led:export " + EXPORT);
        List<DeviceInfo> chosen = name.isEmpty() ? devices.devices() : List.of(devices.device(name.get(0)));
        chosen.forEach(DeviceCommands::warnIfNotWorking);
        List<Definition> definitions = chosen.stream()
                .map(device -> new Definition(device.id(), devices.settings(device.id())))
                .toList();
        if (Arguments.has(Arguments.JSON, words)) {
            List<Map<String, Object>> objects =
                    definitions.stream().map(Definition::fields).toList();
            return Json.write(name.isEmpty() ? objects : objects.get(0));
        }
        return name.isEmpty() ? new Listing<>(definitions, String.join("\n", definitions)) : definitions.get(0);
    }

    @Descriptor("switch a device off, release its lines and forget it")
    public void remove(@Descriptor("NAME") String... words) {
        String name = Arguments.expect(words, 1, 1, "led:remove NAME").get(0);
        DeviceInfo device = devices.device(name);
        devices.remove(name);
        noteSource(device, "brings it back");
    }

    private Optional<String> storedLimit(String name) {
        try {
            return Optional.ofNullable(devices.settings(name).get(LIMIT));
        } catch (IllegalArgumentException noSuchDevice) {
            return Optional.empty();
        }
    }

    /** A line that has lost its end is still a valid command, so its user must hear that the LEDs may get more current. */
    private static void noteLiftedLimit(String name, String before, @Nullable String after) {
        if (after == null) {
            Invocation.current().printNotice("note: " + name + " no longer has a " + LIMIT + "; it was " + before);
        } else if (isRaised(before, after)) {
            Invocation.current()
                    .printNotice("note: " + name + " has a higher " + LIMIT + " now, " + after + "; it was " + before);
        }
    }

    private static boolean isRaised(String before, String after) {
        try {
            return Quantity.CURRENT.parse(after) > Quantity.CURRENT.parse(before);
        } catch (IllegalArgumentException neverALimit) {
            return false;
        }
    }

    private static void noteSource(DeviceInfo device, String consequence) {
        device.source()
                .ifPresent(source -> Invocation.current()
                        .printNotice("note: " + device.name() + " comes from " + source + ", so the next start "
                                + consequence));
    }

    private static void warnIfNotWorking(DeviceInfo device) {
        device.lights().stream()
                .map(Light::state)
                .filter(state -> state.status() != LightState.Status.READY)
                .findFirst()
                .ifPresent(state -> Invocation.current()
                        .printNotice("warning: " + device.id() + " is not ready, so a restore may refuse it: "
                                + state.reason()));
    }

    /** The words of a command that takes a device's name and then settings. */
    private record Change(String name, Map<String, String> settings) {
        static Change parse(String[] words, String usage) {
            List<String> given = Arguments.expect(Arguments.joinUnits(1, words), 2, Integer.MAX_VALUE, usage);
            String name = given.get(0);
            if (name.contains("=")) {
                throw new IllegalArgumentException("usage: " + usage);
            }
            return new Change(
                    name, NamedLights.parseFor(name, () -> Arguments.pairs(given.subList(1, given.size()), usage)));
        }
    }
}
