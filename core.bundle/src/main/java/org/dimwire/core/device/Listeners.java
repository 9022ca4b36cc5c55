package org.dimwire.core.device;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.dimwire.api.LightListener;
import org.dimwire.api.LightState;
import org.dimwire.core.time.Scheduler;
import org.jspecify.annotations.Nullable;

/** Tells listeners of changes, each through a queue of its own, so that a slow one holds up nobody. */
public final class Listeners {
    /** How far a listener may fall behind before it skips to the latest state of each light. */
    private static final int BACKLOG = 1024;

    private final Scheduler scheduler;
    private final Consumer<String> warn;
    private final Map<String, LightState> latest = new LinkedHashMap<>();
    private final Map<Long, Mailbox> mailboxes = new HashMap<>();

    /** What a listener throws goes to {@code warn}. */
    public Listeners(Scheduler scheduler, Consumer<String> warn) {
        this.scheduler = scheduler;
        this.warn = warn;
    }

    /** It is first told the present state of each light. */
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

    synchronized void changed(LightState state) {
        latest.put(state.name(), state);
        mailboxes.values().forEach(mailbox -> mailbox.post(state));
    }

    synchronized void gone(String name) {
        latest.remove(name);
    }

    /** Guarded by the monitor of the enclosing object, but for the calls to its listener. */
    private final class Mailbox {
        private final LightListener listener;
        private final Queue<LightState> queue = new ArrayDeque<>();
        private boolean delivering;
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
            if (!delivering) {
                delivering = true;
                scheduler.schedule(this::deliver, 0);
            }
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
                delivering = !queue.isEmpty();
                return queue.poll();
            }
        }
    }
}
