package org.dimwire.core.device;

import java.util.List;

/**
 * The lights of one device, as commands, listeners and the log see them. The thread that has the device's lock supplies
 * the views. If that thread hangs, another thread marks the last views as faulty.
 */
final class LightViews {
    private final Listeners listeners;
    private List<LightView> supplied;
    private List<LightView> told = List.of();
    private boolean markedAsHanging;
    private boolean withdrawn;
    private volatile List<LightView> current;

    LightViews(List<LightView> initial, Listeners listeners) {
        this.listeners = listeners;
        supplied = initial;
        current = initial;
    }

    /** This never waits. */
    List<LightView> current() {
        return current;
    }

    /** Replaces the views, and tells the listeners what has changed. */
    synchronized void supply(List<LightView> views) {
        supplied = views;
        markedAsHanging = false;
        show(views);
    }

    /**
     * Marks the lights as faulty if the device hangs, or takes that mark away again. The deadlines are checked inside this
     * method, so that a mark never replaces the views that the device supplied after its hang.
     *
     * @return whether the device hangs
     */
    synchronized boolean markIfHanging(DeviceDeadlines deadlines) {
        boolean hangs = deadlines.hangs();
        if (hangs) {
            boolean mayBeLit = deadlines.mayBeLit();
            show(supplied.stream().map(view -> view.hanging(mayBeLit)).toList());
        } else if (markedAsHanging) {
            show(supplied);
        }
        markedAsHanging = hangs;
        return hangs;
    }

    /** Leaves the device without lights for good. */
    synchronized void withdraw() {
        withdrawn = true;
        show(List.of());
    }

    private void show(List<LightView> views) {
        // A listener may read the light at once, so the new views must be in place before any listener is told.
        current = withdrawn ? List.of() : views;
        listeners.update(told, current);
        told = current;
    }
}
