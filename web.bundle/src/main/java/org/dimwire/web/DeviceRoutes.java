package org.dimwire.web;

import static javax.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.dimwire.api.DeviceInfo;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.SettingException;
import org.dimwire.support.NameRule;
import org.jspecify.annotations.Nullable;

/** The actions of the paths below {@code devices}. A device is given by its name, its id or its handle. */
final class DeviceRoutes {
    private final Services services;

    DeviceRoutes(Services services) {
        this.services = services;
    }

    Map<String, String> add(Map<String, @Nullable Object> json) {
        Map<String, String> settings = new LinkedHashMap<>(allowed().validate(json));
        String name = settings.remove("name");
        if (name == null) {
            throw new SettingException("name", "a device needs one", "name is missing");
        }
        devices().add(name, settings);
        return visibleSettings(devicesWith(name).device(name));
    }

    Routes.Tagged configure(String id, Map<String, @Nullable Object> json, Optional<IfMatch> condition) {
        Devices devices = devicesWith(id);
        Map<String, String> changes = allowed().validate(json);
        Optional.ofNullable(changes.get("name")).ifPresent(DeviceRoutes::requireValidName);
        DeviceInfo device = devices.device(id);
        condition.ifPresentOrElse(
                given -> given.require(
                        device.name(),
                        devices.version(id),
                        version -> devices.configureIfUnchanged(id, version, changes)),
                () -> devices.configure(id, changes));
        return settings(device.handle());
    }

    Routes.Tagged settings(String id) {
        Snapshot now = read(id);
        return new Routes.Tagged(now.settings(), now.tag());
    }

    /** The details repeat the settings and their tag, so that a form gets all that it shows from one moment. */
    Map<String, @Nullable Object> details(String id) {
        Snapshot now = read(id);
        DeviceInfo device = now.device();
        Light first = device.lights().get(0);
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("id", device.id());
        json.put("name", device.name());
        json.put("lights", device.lights().stream().map(Light::name).toList());
        json.put("warnings", device.warnings());
        json.put(
                "notes",
                first.info().notes().stream()
                        .filter(note -> !device.warnings().contains(note))
                        .toList());
        json.put("handle", device.handle());
        json.put("settings", now.settings());
        json.put("etag", now.tag());
        json.put("reason", first.state().reason());
        json.put("key", device.keyAtFault().orElse(null));
        json.put("source", device.source().orElse(null));
        return json;
    }

    @Nullable
    Object remove(String id, Optional<IfMatch> condition) {
        Devices devices = devicesWith(id);
        condition.ifPresentOrElse(
                given -> given.require(
                        devices.device(id).name(),
                        devices.version(id),
                        version -> devices.removeIfUnchanged(id, version)),
                () -> devices.remove(id));
        return null;
    }

    private record Snapshot(String tag, DeviceInfo device, Map<String, String> settings) {}

    /** The version is read first. If a change comes in between, the tag is then too old, and never too new. */
    private Snapshot read(String id) {
        Devices devices = devicesWith(id);
        String handle = devices.device(id).handle();
        String tag = IfMatch.tagOf(devices.version(handle));
        DeviceInfo device = devices.device(handle);
        return new Snapshot(tag, device, visibleSettings(device));
    }

    private Map<String, String> visibleSettings(DeviceInfo device) {
        return allowed().visible(device.name(), devices().settings(device.handle()));
    }

    /** Core reads a new name as it reads a file, where the end of "Lamp #2" would be a comment. */
    private static void requireValidName(String name) {
        if (!NameRule.allows(name)) {
            throw new SettingException("name", name.isEmpty() ? "a device needs one" : NameRule.problemOf(name));
        }
    }

    private DeviceSettings allowed() {
        return new DeviceSettings(services.keyUsers().keySet());
    }

    private Devices devices() {
        return services.devices()
                .orElseThrow(() ->
                        new HttpError(SC_SERVICE_UNAVAILABLE, "Dimwire's core or Configuration Admin is not running"));
    }

    private Devices devicesWith(String id) {
        Devices devices = devices();
        HttpError.requireFound(() -> devices.lights(id));
        return devices;
    }
}
