package org.dimwire.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dimwire.app.base.JavaLogging;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.dimwire.app.folders.Workspace;
import org.dimwire.app.shell.Prompt;
import org.dimwire.app.shell.RemoteSession;
import org.dimwire.app.shell.ScriptReader;
import org.dimwire.app.shell.Session;
import org.dimwire.gpio.Darken;
import org.osgi.service.log.LogLevel;

/** The entry point of {@code dimwire.jar}. */
public final class Main {
    private static final int NOTHING_RAN = 2;
    private static final StandardOutput RESULTS = new StandardOutput();
    private static final PrintStream STDOUT = new PrintStream(RESULTS, true, UTF_8);

    /** The parts of Java that Dimwire cannot start without. A runtime that was cut down with jlink may lack them. */
    private static final List<String> MODULES = List.of("java.logging", "java.xml");

    private Main() {}

    public static void main(String[] arguments) {
        // Standard output is kept for the results of commands, so anything else that a bundle prints goes to standard
        // error.
        System.setOut(Log.STDERR);
        System.setErr(Log.STDERR);
        // In a locale with digits of its own, Felix would write the Java version in those digits, and no bundle would
        // resolve.
        if (DecimalFormatSymbols.getInstance().getZeroDigit() != '0') {
            Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        }
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, failure) -> Log.write(LogLevel.ERROR, "the thread " + thread.getName() + " failed", failure));
        int status = NOTHING_RAN;
        try {
            requireModules();
            JavaLogging.install();
            status = run(Options.parse(asTyped(arguments), System.getenv()));
        } catch (Exception | Error e) {
            Log.STDERR.println("dimwire: " + Reasons.of(e));
            Log.trace(e);
        }
        Optional<IOException> loss = RESULTS.loss();
        loss.ifPresent(cause -> Log.STDERR.println("dimwire: cannot write the results: " + Reasons.of(cause)));
        System.exit(status == 0 && loss.isPresent() ? 1 : status);
    }

    private static void requireModules() {
        for (String module : MODULES) {
            if (ModuleLayer.boot().findModule(module).isEmpty()) {
                throw new Refusal("the Java in " + System.getProperty("java.home") + " lacks the module " + module
                        + "; install a complete Java 17 or later, or set JAVA_HOME");
            }
        }
    }

    private static int run(Options options) throws Exception {
        Log.show(options.log());
        switch (options.mode()) {
            case HELP -> STDOUT.println(Options.USAGE);
            case VERSION -> STDOUT.println(version());
            case SERVE -> Instance.start(options).serve();
            case DARKEN -> {
                Workspace.prepareToDarken(Instance.ownJar(), options.data());
                // The build copies this class from the GPIO bundle, so no framework starts and no disk needs room.
                return Darken.run(options.data());
            }
            case RUN -> {
                String lights =
                        options.config() == null ? "a demo board of simulated chips" : "watching " + options.config();
                Instance instance = Instance.start(options);
                // A program that reads a pipe expects only results, so the page's address is printed there only after
                // --web.
                if (options.script() == null && (options.web().isPresent() || Prompt.hasTerminal())) {
                    instance.webAddresses().forEach(address -> STDOUT.println("The page is at " + address));
                }
                return runCommands(instance.session(STDOUT, Log.STDERR), options, lights);
            }
            case ATTACH -> {
                try (RemoteSession session = RemoteSession.connect(options.attachTo(), STDOUT, Log.STDERR)) {
                    return runCommands(session, options, "attached to " + session.dataFolder());
                }
            }
        }
        return 0;
    }

    private static int runCommands(Session session, Options options, String lights) throws IOException {
        String script = options.script();
        if (script != null) {
            return ScriptReader.runText(session, script);
        } else if (Prompt.hasTerminal()) {
            Path history = Workspace.history(options.data()).orElse(null);
            return Prompt.run(session, history, version() + ", " + lights + ".");
        }
        return ScriptReader.runPipe(session, System.in);
    }

    private static String version() {
        return "Dimwire " + Main.class.getPackage().getImplementationVersion();
    }

    /**
     * Returns the arguments as the user typed them. In the C locale Java replaces every byte beyond ASCII, so an
     * argument such as {@code 3.74kΩ} has to be read again from the kernel.
     */
    private static List<String> asTyped(String[] arguments) throws IOException {
        Path commandLine = Path.of("/proc/self/cmdline");
        if (String.join("", arguments).indexOf('\uFFFD') < 0 || !Files.isReadable(commandLine)) {
            return List.of(arguments);
        }
        List<String> words = List.of(new String(Files.readAllBytes(commandLine), UTF_8).split("\0", -1));
        int end = words.size() - 1;
        if (end <= arguments.length) {
            throw new Refusal("the arguments cannot be read in this locale; set LC_ALL=C.UTF-8");
        }
        return words.subList(end - arguments.length, end);
    }
}
