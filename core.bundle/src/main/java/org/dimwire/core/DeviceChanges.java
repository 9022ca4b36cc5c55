package org.dimwire.core;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.dimwire.api.Devices;
import org.dimwire.api.LightException;
import org.dimwire.api.SettingException;
import org.dimwire.core.DeviceRegistry.Entry;
import org.dimwire.core.config.Keys;
import org.dimwire.core.config.Names;
import org.dimwire.core.config.Problem;
import org.dimwire.core.device.Darkening;
import org.dimwire.core.device.Trial;
import org.dimwire.support.HostKeys;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;

/**
 * Adds, changes and removes devices. The changes of one device take turns, so that only one of them runs at a time. A
 * turn lasts until Configuration Admin has delivered the new settings to core, so no event of an earlier change can
 * arrive in the middle of a later change.
 */
final class DeviceChanges {
    private final DeviceRegistry registry;
    private final DeviceLookup lookup;
    private final StoredSettings stored;

    DeviceChanges(DeviceRegistry registry, StoredSettings stored) {
        this.registry = registry;
        this.stored = stored;
        lookup = new DeviceLookup(registry);
    }

    void add(String name, Map<String, String> settings) {
        checkKeys(Names.check(name), settings);
        inTurn(
                name,
                entry -> {
                    String problem = "a device of this name exists; configure or remove it";
                    throw new SettingException("name", problem, name + ": " + problem);
                },
                pid -> create(name, pid, settings));
    }

    void configure(String name, Map<String, String> changes) {
        checkKeys(name, changes);
        inTurn(name, entry -> amend(entry.label(name), entry, changes));
    }

    boolean configureIfUnchanged(String name, String version, Map<String, String> changes) {
        checkKeys(name, changes);
        return inTurnIfUnchanged(name, version, entry -> {
            if (changes.isEmpty()) {
                entry.versions.advance();
            } else {
                amend(entry.label(name), entry, changes);
            }
        });
    }

    void define(String name, Map<String, String> settings) {
        checkKeys(name, settings);
        String present = lookup.findDevice(name).isPresent()
                ? name
                : renamedBy(name, settings).orElse(name);
        inTurn(present, entry -> replace(name, entry, settings), pid -> create(Names.check(name), pid, settings));
    }

    void remove(String name) {
        // The light must go dark without waiting for an earlier change, or for the disk.
        lookup.device(name).device().darkening().beginOff();
        inTurn(name, entry -> delete(entry.label(name), entry));
    }

    boolean removeIfUnchanged(String name, String version) {
        return inTurnIfUnchanged(name, version, entry -> {
            entry.device().darkening().beginOff();
            delete(entry.label(name), entry);
        });
    }

    String version(String name, Entry entry) {
        return entry.versions.versionOf(read(name, entry));
    }

    /** Makes sure that a device ends whose configuration somebody has deleted, unless it has been stored again since. */
    void followDeletion(String pid) {
        Optional<Entry> device =
                registry.entry(pid).filter(entry -> entry.setup.delivered().isPresent());
        registry.stopExpecting(pid);
        if (device.isPresent() && stored.asDelivered(pid).isEmpty()) {
            stored.afterDeliveries(() -> registry.remove(device.get()));
        }
    }

    /** The settings that are stored for a device. */
    Map<String, String> read(String name, Entry entry) {
        try {
            Map<String, String> settings = stored.read(entry.pid);
            entry.versions.advanceIfChanged(settings);
            return settings;
        } catch (IOException | IllegalStateException failure) {
            throw new LightException(
                    entry.label(name) + ": Configuration Admin cannot give the settings: " + failure.getMessage());
        }
    }

    /**
     * A definition with the key {@code name} renames its device. If that has happened already, this method returns the
     * new name, so that the same definition can be given again. Any other device of that name is not to be replaced.
     */
    private Optional<String> renamedBy(String oldName, Map<String, String> settings) {
        Map<String, String> wanted = Keys.clean(settings);
        return Optional.ofNullable(wanted.get("name"))
                .flatMap(lookup::findDevice)
                .filter(entry -> entry.pid.equalsIgnoreCase(Devices.PID + "~" + oldName)
                        || read(oldName, entry).equals(wanted))
                .map(Entry::name);
    }

    /** Makes the change if the device has this version once its turn has come, and returns whether it had. */
    private boolean inTurnIfUnchanged(String name, String version, Consumer<Entry> change) {
        AtomicBoolean unchanged = new AtomicBoolean();
        inTurn(name, entry -> {
            if (version(name, entry).equals(version)) {
                unchanged.set(true);
                change.accept(entry);
            }
        });
        return unchanged.get();
    }

    private void inTurn(String name, Consumer<Entry> change) {
        inTurn(name, change, pid -> {
            throw lookup.noDevice(name);
        });
    }

    /**
     * Waits until earlier changes of the named device are over, and then changes the device. If there is no such device,
     * {@code ifAbsent} is given the PID for a new device of that name. An earlier change may add, rename or remove the
     * device during the wait, so the name is looked up again afterwards.
     */
    private void inTurn(String name, Consumer<Entry> change, Consumer<String> ifAbsent) {
        boolean done = false;
        while (!done) {
            String pid = pidFor(name, lookup.findDevice(name));
            done = registry.turns().take(pid, () -> {
                Optional<Entry> device = lookup.findDevice(name);
                boolean samePid = pidFor(name, device).equals(pid);
                if (samePid && device.isEmpty() && registry.entry(pid).isPresent()) {
                    throw new LightException("Configuration Admin has not delivered the removal of " + pid);
                } else if (samePid) {
                    device.ifPresentOrElse(change, () -> ifAbsent.accept(pid));
                }
                return samePid;
            });
        }
    }

    /** A device that has been renamed keeps its PID, so the usual PID of a new device's name may be in use. */
    private String pidFor(String name, Optional<Entry> device) {
        if (device.isPresent()) {
            return device.get().pid;
        }
        String pid = Devices.PID + "~" + name;
        for (int n = 2; registry.entry(pid).filter(other -> !other.removed()).isPresent(); n++) {
            pid = Devices.PID + "~" + name + "~" + n;
        }
        return pid;
    }

    private void create(String name, String pid, Map<String, String> settings) {
        Map<String, String> named = withName(name, pid, settings);
        Entry entry = registry.add(name, pid);
        try {
            change(name, entry, named, () -> {
                stored.create(pid, named);
                // Deleting a device's .cfg file leaves its level stored, and a new device must not inherit that level.
                entry.device().darkening().eraseStoredLevels();
            });
            entry.device().darkening().awaitStored();
        } finally {
            registry.discardIfUnstored(entry);
        }
    }

    private void amend(String name, Entry entry, Map<String, String> changes) {
        awaitDelivery(entry);
        change(name, entry, changes, () -> stored.amend(entry.pid, changes));
        // Somebody may have read the new settings while the device still had its old name.
        entry.versions.advance();
    }

    private void replace(String name, Entry entry, Map<String, String> settings) {
        Map<String, String> before = read(name, entry);
        Map<String, String> after = before.containsKey("name") ? withName(entry.name(), entry.pid, settings) : settings;
        if (!Keys.clean(after).equals(before)) {
            Map<String, String> changes = new HashMap<>(after);
            before.keySet().stream()
                    .filter(key -> after.keySet().stream().map(Typed::key).noneMatch(key::equals))
                    .forEach(key -> changes.put(key, ""));
            amend(name, entry, changes);
        }
    }

    /** Tries changes on a device, stores them only if they work, and returns once they are in effect. */
    private void change(String name, Entry entry, Map<String, String> changes, Trial.Storing storing) {
        Trial trial = new Trial(changes, storing);
        boolean undelivered = false;
        boolean inEffect;
        try {
            entry.setup.beginTrial(trial);
            trial.awaitStored(name, registry.scheduler(), DeviceRegistry.CHANGE_TIMEOUT);
            undelivered = true;
            awaitDelivery(entry);
            undelivered = false;
        } finally {
            entry.setup.endTrial(undelivered);
            inEffect = registry.awaitIdle(entry.setup);
        }
        if (!inEffect) {
            throw new LightException(name + ": the change is stored, but " + Problem.NOT_ANSWERING.reason());
        }
    }

    private void delete(String name, Entry entry) {
        Darkening darkening = entry.device().darkening();
        try {
            stored.delete(entry.pid);
            entry.setup.remove();
            darkening.eraseStoredLevels();
        } catch (IOException | RuntimeException failure) {
            // Somebody may have switched the light on again while the removal was waiting.
            darkening.beginOff();
            throw new LightException(
                    Trial.notStored(name, failure).getMessage() + "; the device is switched off, but not removed");
        } finally {
            darkening.awaitDark(DeviceRegistry.DARKENING_TIMEOUT);
            darkening.awaitStored();
        }
        // Felix sends no news of a deletion if it has not delivered the configuration since its own start.
        stored.afterDeliveries(() -> registry.remove(entry));
        registry.awaitDelivery(entry.pid, () -> !registry.entry(entry.pid).equals(Optional.of(entry)));
        entry.setup.awaitRelease();
        if (darkening.overdue()) {
            throw new LightException(
                    name + ": it is removed, but may still be lit, because " + Problem.NOT_ANSWERING.reason());
        }
    }

    private void awaitDelivery(Entry entry) {
        registry.awaitSettings(entry.pid, () -> stored.asDelivered(entry.pid));
    }

    /**
     * A device without the key {@code name} is named after its PID. If that would be the wrong name, this method adds the
     * key, in place of any spelling of it that has an empty value.
     */
    private static Map<String, String> withName(String name, String pid, Map<String, String> settings) {
        Map<String, String> named = new HashMap<>(settings);
        if (!Keys.clean(settings).containsKey("name")
                && !Names.ofDevice(pid, Map.of()).equals(name)) {
            named.keySet().removeIf(key -> Typed.key(key).equals("name"));
            named.put("name", name);
        }
        return named;
    }

    private static void checkKeys(String name, Map<String, String> changes) {
        changes.keySet().stream().map(Typed::key).filter(HostKeys::contains).forEach(key -> {
            String problem = Text.quote(key) + " is not a key of a device";
            throw new SettingException(key, problem, name + ": " + problem);
        });
    }
}
