package org.dimwire.core.device;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.dimwire.api.LightListener;
import org.dimwire.api.LightState;
import org.dimwire.core.time.Job;
import org.dimwire.core.time.Scheduler;
import org.jspecify.annotations.Nullable;

/** Tells listeners of changes, each through a queue of its own, so that a slow listener delays nobody else. */
public final class Listeners {
    /** How far a listener may fall behind before it skips to the latest state of each light. */
    private static final int BACKLOG = 1024;

    private final Scheduler scheduler;
    private final Consumer<String> warn;
    private final Map<String, LightState> latest = new LinkedHashMap<>();
    private final Map<Long, Mailbox> mailboxes = new HashMap<>();
    private Runnable namelessChanged = () -> {};

    /** What a listener throws goes to {@code warn}. */
    public Listeners(Scheduler scheduler, Consumer<String> warn) {
        this.scheduler = scheduler;
        this.warn = warn;
    }

    /** A new listener is first told the present state of each light. */
    public synchronized void add(long id, LightListener listener) {
        Mailbox mailbox = new Mailbox(listener);
        mailboxes.put(id, mailbox);
        latest.values().forEach(mailbox::post);
    }

    public synchronized void remove(long id) {
        Mailbox mailbox = mailboxes.remove(id);
        if (mailbox != null) {
            mailbox.queue.clear();
        }
    }

    /** Sets what is run when a light becomes {@link LightView#nameless}, or changes or goes while it is. It must not block. */
    public synchronized void whenNamelessChange(Runnable action) {
        namelessChanged = action;
    }

    /** Tells the listeners which lights of one device have changed. Only {@link LightView#named} lights count. */
    synchronized void update(List<LightView> before, List<LightView> after) {
        Map<String, LightView> old = new HashMap<>();
        before.stream()
                .filter(LightView::named)
                .forEach(light -> old.put(light.id().name(), light));
        for (LightView light : after) {
            if (light.named() && isNews(light, old.remove(light.id().name()))) {
                latest.put(light.id().name(), light.state());
                mailboxes.values().forEach(mailbox -> mailbox.post(light.state()));
            }
        }
        old.keySet().forEach(latest::remove);
        if (!namelessStates(before).equals(namelessStates(after))) {
            namelessChanged.run();
        }
    }

    private static List<LightState> namelessStates(List<LightView> lights) {
        return lights.stream().filter(LightView::nameless).map(LightView::state).toList();
    }

    /** Listeners are told of a new requested brightness even if the level stays the same. */
    private static boolean isNews(LightView light, @Nullable LightView before) {
        return before == null
                || !before.state().equals(light.state())
                || !before.request().equals(light.request());
    }

    /** The states that one listener has yet to be told. The enclosing object's monitor guards the queue. */
    private final class Mailbox {
        private final LightListener listener;
        private final Queue<LightState> queue = new ArrayDeque<>();
        private final Job delivery = new Job(scheduler, this::deliver);
        private boolean complained;

        Mailbox(LightListener listener) {
            this.listener = listener;
        }

        void post(LightState state) {
            queue.add(state);
            if (queue.size() > BACKLOG + 2 * latest.size()) {
                Map<String, LightState> last = new LinkedHashMap<>();
                queue.forEach(queued -> last.put(queued.name(), queued));
                last.keySet().retainAll(latest.keySet());
                queue.clear();
                queue.addAll(last.values());
            }
            delivery.runIn(0);
        }

        private void deliver() {
            for (LightState state = next(); state != null; state = next()) {
                try {
                    listener.changed(state);
                    complained = false;
                } catch (Throwable thrown) {
                    if (!complained) {
                        warn.accept("the listener " + listener.getClass().getName() + " threw " + thrown);
                    }
                    complained = true;
                }
            }
        }

        private @Nullable LightState next() {
            synchronized (Listeners.this) {
                return queue.poll();
            }
        }
    }
}
