package org.dimwire.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Installation;
import org.dimwire.app.folders.Disk;

/**
 * Times each subject from the start of its process to the answer to a command on standard input, and reads its peak
 * resident memory at that moment. Subjects take turns, with the same Java flags; each has had one run to fill its caches.
 * Dimwire is started by its script, and so has a class-data sharing archive unless its row says otherwise.
 */
public final class Startup {
    /** Those of the {@code dimwire} script. */
    private static final List<String> FLAGS =
            List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xms16m", "-XX:-UsePerfData");

    private static final String SET = "led:set light0 12mA";
    private static final String LIT = "12.29 mA";
    private static final String BARE = "bare Felix, SCR and Gogo";

    private record Subject(ProcessBuilder process, String command, String answer) {}

    private record Sample(double millis, double processorMillis, double megabytes) {}

    private Startup() {}

    public static void main(String[] arguments) throws Exception {
        int rounds = Integer.parseInt(arguments[0]);
        Path folder = Files.createTempDirectory("dimwire-startup");
        try {
            Installation now = Installation.of(Path.of(".."), folder.resolve("now"));
            now.makeArchive();
            if (arguments.length > 1) {
                besideOlder(now, Installation.of(Path.of(arguments[1]), folder.resolve("older")), rounds);
            } else {
                besideBareFelix(now, rounds);
            }
        } finally {
            Disk.delete(folder);
        }
    }

    private static void besideOlder(Installation now, Installation older, int rounds) throws Exception {
        older.makeArchive();
        // Release 1.1.0 uses an archive that it makes itself in the background, and has finished by the end of these
        // runs.
        measure(Map.of("warm-up", demo(older)), 8);
        Map<String, Subject> subjects = new LinkedHashMap<>();
        subjects.put("The older, 1 device", dimwire(older, 1, ""));
        subjects.put("This one", dimwire(now, 1, ""));
        subjects.put("This one, -Xmx32m", dimwire(now, 1, "-Xmx32m"));
        subjects.put("This one, no archive", dimwire(now, 1, "-Xshare:auto"));
        subjects.put("The older, no archive", dimwire(older, 1, "-Xshare:auto"));
        print(measure(subjects, rounds), "target: 1.1 x the time");

        subjects.clear();
        subjects.put("The older, demo board", demo(older));
        subjects.put("This one", demo(now));
        print(measure(subjects, rounds), "target: 1.1 x the time");
    }

    private static void besideBareFelix(Installation now, int rounds) throws Exception {
        Map<String, Subject> subjects = new LinkedHashMap<>();
        subjects.put(BARE, bare(now.home()));
        subjects.put("Dimwire, 1 device", dimwire(now, 1, ""));
        subjects.put("Dimwire, 1 device, -Xmx32m", dimwire(now, 1, "-Xmx32m"));
        subjects.put("Dimwire, 1 device, no archive", dimwire(now, 1, "-Xshare:auto"));
        subjects.put("Dimwire, demo board", demo(now));
        print(measure(subjects, rounds), "targets: 1.6 x the time, 1.4 x the memory");

        subjects.clear();
        subjects.put("Dimwire, 100 devices", dimwire(now, 100, ""));
        subjects.put("Dimwire, 1,000 devices", dimwire(now, 1000, ""));
        print(measure(subjects, Math.max(3, rounds / 3)), "target: at most 10 x");

        idle(dimwire(now, 1, "-Xmx32m"));
    }

    private static Subject bare(Path folder) {
        List<String> command = new ArrayList<>(List.of(Child.JAVA));
        command.addAll(FLAGS);
        command.addAll(List.of(
                "--add-opens=java.base/java.net=ALL-UNNAMED",
                "-cp",
                "target/bare-felix/org.apache.felix.framework.jar:target/test-classes",
                BareFelix.class.getName(),
                "target/bare-felix",
                folder.resolve("bare").toString()));
        return new Subject(new ProcessBuilder(command), "frameworklevel", "Level is 1");
    }

    private static Subject demo(Installation dimwire) {
        return new Subject(dimwire.command("", "--data", dimwire.home().resolve("demo")), "led:set cat3648 12mA", LIT);
    }

    private static Subject dimwire(Installation dimwire, int devices, String javaOptions) throws IOException {
        Path config = Files.createDirectories(dimwire.home().resolve("config" + devices));
        for (int i = 0; i < devices; i++) {
            Files.writeString(
                    config.resolve("org.dimwire.device-light" + i + ".cfg"),
                    "chip = CAT3648\ntransport = sim\nrset = 3.74k\n");
        }
        Path data = dimwire.home().resolve("data");
        return new Subject(dimwire.command(javaOptions, "--config", config, "--data", data), SET, LIT);
    }

    private static Map<String, List<Sample>> measure(Map<String, Subject> subjects, int rounds) throws Exception {
        Map<String, List<Sample>> samples = new LinkedHashMap<>();
        for (int round = 0; round <= rounds; round++) {
            for (Map.Entry<String, Subject> subject : subjects.entrySet()) {
                Sample sample = sample(subject.getValue());
                if (round > 0) {
                    samples.computeIfAbsent(subject.getKey(), name -> new ArrayList<>())
                            .add(sample);
                }
            }
        }
        return samples;
    }

    private static Sample sample(Subject subject) throws Exception {
        long start = System.nanoTime();
        try (Child child = new Child(subject.process())) {
            await(child, subject);
            Sample sample = new Sample(
                    (System.nanoTime() - start) / 1e6,
                    child.processorTime().toMillis(),
                    field(child.proc(), "VmHWM") / 1024.0);
            child.finish();
            return sample;
        }
    }

    private static void await(Child child, Subject subject) throws IOException {
        String line = child.ask(subject.command());
        while (!line.contains(subject.answer())) {
            line = child.readLine();
        }
    }

    private static void print(Map<String, List<Sample>> samples, String target) {
        List<Sample> first = samples.values().iterator().next();
        System.out.printf(
                "%-30s %8s %16s %16s   (medians of %d; %s)%n", "", "time", "processor", "memory", first.size(), target);
        samples.forEach((name, own) -> System.out.printf(
                Locale.ROOT,
                "%-30s %5.0f ms %5.2f x %5.0f ms %5.2f x %5.1f MB %5.2f x%n",
                name,
                median(own, Sample::millis),
                median(own, Sample::millis) / median(first, Sample::millis),
                median(own, Sample::processorMillis),
                median(own, Sample::processorMillis) / median(first, Sample::processorMillis),
                median(own, Sample::megabytes),
                median(own, Sample::megabytes) / median(first, Sample::megabytes)));
        System.out.println();
    }

    private static double median(List<Sample> samples, ToDoubleFunction<Sample> figure) {
        return samples.stream().mapToDouble(figure).sorted().toArray()[samples.size() / 2];
    }

    /** Lists every thread that ran while a light was on and nothing changed. */
    private static void idle(Subject subject) throws Exception {
        try (Child child = new Child(subject.process())) {
            await(child, subject);
            Thread.sleep(5_000);
            Map<String, Long> before = wakings(child);
            Thread.sleep(10_000);
            System.out.printf(
                    Locale.ROOT,
                    "Idle for 10 s with -Xmx32m: peak memory %.1f MB. Of %d threads, these woke:%n",
                    field(child.proc(), "VmHWM") / 1024.0,
                    before.size());
            wakings(child).forEach((thread, count) -> {
                long woke = count - before.getOrDefault(thread, 0L);
                if (woke > 0) {
                    System.out.printf("  %-24s %4d times%n", thread, woke);
                }
            });
            child.finish();
        }
    }

    private static Map<String, Long> wakings(Child child) throws IOException {
        Map<String, Long> counts = new TreeMap<>();
        for (Path task : Disk.list(child.proc().resolve("task"))) {
            String name = Files.readString(task.resolve("comm")).strip();
            counts.put(name + " " + task.getFileName(), field(task, "voluntary_ctxt_switches"));
        }
        return counts;
    }

    private static long field(Path task, String name) throws IOException {
        return Files.readAllLines(task.resolve("status")).stream()
                .filter(line -> line.startsWith(name + ":"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }
}
