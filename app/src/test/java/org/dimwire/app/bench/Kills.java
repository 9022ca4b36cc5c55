package org.dimwire.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.folders.Disk;

/**
 * Sends SIGKILL at random moments while a light's level changes. The next start must restore the last level that was a
 * second old, or a later one. No level is used twice in a run, so an older one cannot pass for a newer.
 */
public final class Kills {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final int LONGEST_RUN_MILLIS = 3_000;
    private static final int LONGEST_PAUSE_MILLIS = 250;

    /** A level, and when it was known to be in effect. */
    private record Change(String current, long at) {}

    private final Random random;
    private final ProcessBuilder dimwire;
    private List<String> allowed = List.of("0.00 mA");
    private int outdated;

    private Kills(Random random, ProcessBuilder dimwire) {
        this.random = random;
        this.dimwire = dimwire;
    }

    public static void main(String[] arguments) throws Exception {
        int kills = Integer.parseInt(arguments[0]);
        Path folder = Files.createTempDirectory("dimwire-kills");
        int failed;
        try {
            // The CAT3614's levels are whole milliamperes, so the answer to a set is known before it comes.
            Files.writeString(
                    folder.resolve("org.dimwire.device-light.cfg"),
                    "chip = CAT3614\ntransport = sim\nstartup = restore\n");
            ProcessBuilder dimwire =
                    Child.dimwire(List.of("-XX:+UseSerialGC"), "--config", folder, "--data", folder.resolve("data"));
            failed = new Kills(new Random(Long.parseLong(arguments[1])), dimwire).run(kills);
        } finally {
            Disk.delete(folder);
        }
        System.out.println("kills: " + (kills - failed) + " passed, " + failed + " failed");
        System.exit(failed == 0 ? 0 : 1);
    }

    private int run(int kills) throws Exception {
        int failed = 0;
        int early = 0;
        for (int kill = 0; kill <= kills; kill++) {
            if (kill % 5 == 0) {
                early++;
                try (Child starting = new Child(dimwire)) {
                    Thread.sleep(random.nextInt(800));
                    starting.kill();
                }
            }
            try (Child child = new Child(dimwire)) {
                String restored = child.ask("led:get light");
                if (!allowed.contains(restored) || !child.err().isEmpty()) {
                    failed++;
                    System.out.println(
                            "after kill " + kill + ": " + restored + ", not one of " + allowed + " " + child.err());
                }
                if (kill < kills) {
                    changeUntilKilled(child, restored);
                }
            }
        }
        System.out.println(
                "In " + outdated + " of " + kills + " kills the level of the start was too old to be right.");
        System.out.println(early + " more kills came during start-up.");
        return failed;
    }

    private void changeUntilKilled(Child child, String restored) throws InterruptedException {
        List<Integer> levels =
                new ArrayList<>(IntStream.rangeClosed(1, 31).boxed().toList());
        levels.removeIf(level -> restored.equals(level + ".00 mA"));
        Collections.shuffle(levels, random);
        List<Change> changes = new ArrayList<>(List.of(new Change(restored, System.nanoTime() - SECOND)));
        Random pauses = new Random(random.nextLong());
        CompletableFuture<Long> killed = CompletableFuture.supplyAsync(
                () -> {
                    long now = System.nanoTime();
                    child.kill();
                    return now;
                },
                CompletableFuture.delayedExecutor(random.nextInt(LONGEST_RUN_MILLIS), TimeUnit.MILLISECONDS));
        for (int level : levels) {
            try {
                changes.add(new Change(child.ask("led:set light " + level + "mA"), System.nanoTime()));
            } catch (IOException cutShort) {
                changes.add(new Change(level + ".00 mA", System.nanoTime()));
                break;
            }
            Thread.sleep(pauses.nextInt(LONGEST_PAUSE_MILLIS));
        }
        long at = killed.join();
        int oldest = (int) changes.stream()
                        .filter(change -> at - change.at() >= SECOND)
                        .count()
                - 1;
        outdated += oldest > 0 ? 1 : 0;
        allowed =
                changes.stream().skip(Math.max(0, oldest)).map(Change::current).toList();
    }
}
