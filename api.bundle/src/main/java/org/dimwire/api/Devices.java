package org.dimwire.api;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Adds, changes and removes devices through Configuration Admin, and returns once the change is in effect. A device is
 * a factory configuration of {@link #PID}, so you can also write that configuration directly. This service adds the
 * waiting, and refuses a change that would not work before the change is stored.
 *
 * <p>The changes of one device happen one after the other. Do not make changes from Configuration Admin's own thread,
 * because the change would wait for that thread. An interrupt does not cut a change short.
 *
 * <p>Wherever a method takes the name of an existing device, it also takes the device's {@link DeviceInfo#id} or
 * {@link DeviceInfo#handle}.
 *
 * <p>A refused change throws an {@link IllegalArgumentException} that names the device and the cause, and changes
 * nothing. If one key is at fault, that exception is a {@link SettingException}. A {@link LightException} says that
 * Configuration Admin failed, a transport hangs, or Dimwire is stopping.
 */
@ProviderType
public interface Devices {
    /** The factory PID of devices. */
    String PID = "org.dimwire.device";

    /** Every light, sorted by name. A device that has never worked has one light, whose state gives the reason. */
    List<Light> lights();

    /**
     * Returns the light of this name, or all lights of the device of this name. Letter case is ignored, and an unknown
     * name causes an {@link IllegalArgumentException}.
     */
    List<Light> lights(String name);

    /**
     * Every device, sorted by name. The list includes the devices that do not work.
     *
     * @since 1.2
     */
    List<DeviceInfo> devices();

    /**
     * Returns the device of this name. Letter case is ignored, and an unknown name causes an
     * {@link IllegalArgumentException}.
     *
     * @since 1.2
     */
    DeviceInfo device(String name);

    /**
     * Sets several lights of one device in one operation, so that its chip is shut down at most once. In all other ways
     * this method is like {@link Light#set}, and it may be called from any thread. Lights that are to go off go off
     * first, and stay off even if setting the other lights then fails.
     *
     * @param brightnesses the brightness for each light, by name; the device's name stands for all of its lights
     * @return the states of those lights, sorted by name
     * @since 1.1
     */
    List<LightState> set(Map<String, Brightness> brightnesses);

    /**
     * Switches every light off, as {@link Light#set} does, but without waiting for one light before it switches off the
     * next. While core is starting, that includes the stored devices that are not listed yet: they start dark.
     * This method never throws, and may be called from any thread.
     *
     * @return the states of all lights, sorted by name
     * @since 1.2
     */
    List<LightState> switchAllOff();

    /**
     * Adds a device, up to a limit of 2,000. A name is 1 to 64 letters, digits, dots, hyphens and underscores, and does
     * not start with a dot or a hyphen.
     */
    void add(String name, Map<String, String> settings);

    /**
     * The settings that are stored for a device, even if they were refused. Keys are in lower case, and values have no
     * surrounding quotes or comments. Keys that the host has added are left out.
     *
     * @since 1.1
     */
    Map<String, String> settings(String name);

    /**
     * Returns the version of a device's stored settings. The version changes whenever the settings do, no two devices
     * share a version, and it lasts until core stops. It consists of ASCII letters, digits and hyphens.
     *
     * <p>To edit a device that others may be editing too, ask for the version first and for the {@link #settings}
     * second. Then give the version to {@link #configureIfUnchanged} or {@link #removeIfUnchanged}.
     *
     * @since API 1.3, in Dimwire 1.4.0
     */
    String version(String name);

    /** Changes some settings of a device. An empty value removes its key. */
    void configure(String name, Map<String, String> changes);

    /**
     * Does what {@link #configure} does, if the device still has this {@link #version} when the change's turn comes. A
     * success always gives the device a new version, even if there are no changes, so that of several calls with one
     * version only one succeeds.
     *
     * @return false if the device has another version; nothing has changed then
     * @since API 1.3, in Dimwire 1.4.0
     */
    boolean configureIfUnchanged(String name, String version, Map<String, String> changes);

    /**
     * Gives a device exactly these settings, and adds the device if it does not exist. Keys that are not given are
     * removed, but the device keeps its name unless the key {@code name} gives another. If the device has these settings
     * already, this method touches neither its wires nor the disk. That includes a device that the same call has
     * renamed before.
     *
     * @since 1.2
     */
    void define(String name, Map<String, String> settings);

    /**
     * Switches a device off, deletes its configuration and releases its lines. If the configuration cannot be deleted,
     * this method throws, and the device remains with its lights off.
     */
    void remove(String name);

    /**
     * Does what {@link #remove} does, if the device still has this {@link #version} when the removal's turn comes.
     *
     * @return false if the device has another version; nothing has changed then, and its lights stay on
     * @since API 1.3, in Dimwire 1.4.0
     */
    boolean removeIfUnchanged(String name, String version);

    /**
     * Returns once every stored configuration has been applied or refused, and each working light is at its
     * {@code startup} level.
     */
    void awaitConfigured();
}
