package org.dimwire.mqtt;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Carries out commands, each light's on a thread of its own. Of those that wait for a light only the latest is kept. */
final class Commands {
    private final BiConsumer<String, Command> carryOut;
    private final Map<String, Command> waiting = new HashMap<>();
    private final Set<String> busy = new HashSet<>();
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 5, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "dimwire-mqtt-command");
                thread.setDaemon(true);
                return thread;
            });

    /** The action takes a light's id and its command. It may block, and must not throw. */
    Commands(BiConsumer<String, Command> carryOut) {
        this.carryOut = carryOut;
    }

    synchronized void submit(String id, Command command) {
        if (threads.isShutdown()) {
            return;
        }
        waiting.merge(id, command, (skipped, latest) -> latest.replacing(skipped));
        if (busy.add(id)) {
            threads.execute(() -> {
                for (Command next = take(id); next != null; next = take(id)) {
                    carryOut.accept(id, next);
                }
            });
        }
    }

    /** Drops what waits. A command under way is left to end by itself. */
    synchronized void close() {
        waiting.clear();
        threads.shutdown();
    }

    private synchronized @Nullable Command take(String id) {
        Command command = waiting.remove(id);
        if (command == null) {
            busy.remove(id);
        }
        return command;
    }
}
