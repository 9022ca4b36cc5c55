package org.dimwire.app;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dimwire.app.base.Refusal;
import org.dimwire.app.web.ListenAddress;
import org.dimwire.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * The parsed command line.
 *
 * @param config the watched folder, or null for the demo board
 * @param data the folder in which Dimwire stores things
 * @param attachTo the data folders in which {@code --attach} looks for an instance, in order
 * @param web the address after {@code --web}
 * @param script the commands after {@code -c}
 * @param log the name of the lowest level that is logged
 */
record Options(
        Mode mode,
        @Nullable Path config,
        Path data,
        List<Path> attachTo,
        Optional<ListenAddress> web,
        @Nullable String script,
        String log) {
    static final String USAGE = """
            Usage: dimwire [--config DIR] [--data DIR] [--web [HOST:]PORT] [--log LEVEL]
                           [-c 'CMD; CMD' | --serve]
                   dimwire [--data DIR] --attach [-c 'CMD; CMD']
                   dimwire [--data DIR] --darken

            With neither -c nor --serve, a shell reads commands from the terminal or a pipe.

              --config DIR   Watch DIR for .cfg files and bundle jars.
                             Default: a demo board of simulated chips.
              --data DIR     Keep all that Dimwire stores in DIR.
                             Default: $XDG_STATE_HOME/dimwire or ~/.local/state/dimwire.
              --web PORT     Serve a live page, on loopback or at HOST:PORT.
                             web:status shows its address.
              -c 'CMD; CMD'  Run commands, stop at the first that fails, and exit.
              --serve        Run with no shell until SIGTERM.
              --attach       Talk to the instance that is using the data folder.
                             Without --data: to your own, or else to the system's service.
              --darken       Switch off the pins that a killed instance left on, and exit.
              --log LEVEL    Log from error, warning (the default), info or debug up.
              --help, --version

            Lights go dark when the instance exits.
            Exit status: 0; 1 if a command failed; 2 on misuse, or if nothing could be run.

            Try: dimwire -c 'led:set cat3648 50; sim:probe cat3648'""";

    /** The data folder that {@code dimwire.service} gives to the system's service. */
    private static final Path SERVICE_DATA = Path.of("/var/lib/dimwire");

    /** What Java gives as the home folder of a user who has no account. */
    private static final String NO_HOME = "?";

    private static final List<String> VALUED = List.of("--config", "--data", "--web", "-c", "--log");
    private static final List<String> FLAGS = List.of("--serve", "--attach", "--darken", "--help", "-h", "--version");
    private static final List<List<String>> CLASHES = List.of(
            List.of("--serve", "-c"),
            List.of("--serve", "--attach"),
            List.of("--attach", "--config"),
            List.of("--attach", "--web"),
            List.of("--darken", "--serve"),
            List.of("--darken", "--attach"),
            List.of("--darken", "--config"),
            List.of("--darken", "--web"),
            List.of("--darken", "-c"));

    enum Mode {
        RUN,
        SERVE,
        ATTACH,
        DARKEN,
        HELP,
        VERSION
    }

    static Options parse(List<String> words, Map<String, String> environment) {
        Map<String, String> given = split(words);
        Mode mode = mode(given);
        String config = given.get("--config");
        String data = given.get("--data");
        Path dataFolder = data == null ? defaultData(environment, mode) : path(data);
        return new Options(
                mode,
                config == null ? null : existingFolder(config),
                dataFolder,
                data == null ? Stream.of(dataFolder, SERVICE_DATA).distinct().toList() : List.of(dataFolder),
                Optional.ofNullable(given.get("--web")).map(text -> ListenAddress.parse("--web", text)),
                given.get("-c"),
                given.getOrDefault("--log", "warning"));
    }

    private static Map<String, String> split(List<String> words) {
        Map<String, String> given = new HashMap<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            int equals = word.startsWith("--") ? word.indexOf('=') : -1;
            String option = equals < 0 ? word : word.substring(0, equals);
            String value = "";
            if (VALUED.contains(option)) {
                value = equals >= 0 ? word.substring(equals + 1) : rest.hasNext() ? rest.next() : "";
                if (value.isBlank() || VALUED.contains(value) || FLAGS.contains(value)) {
                    throw misuse(option + " needs a value");
                }
            } else if (!FLAGS.contains(word)) {
                throw unknown(word, option);
            }
            if (given.put(option, value) != null) {
                throw misuse(option + " is given twice");
            }
        }
        return given;
    }

    private static Mode mode(Map<String, String> given) {
        if (given.containsKey("--help") || given.containsKey("-h")) {
            return Mode.HELP;
        } else if (given.containsKey("--version")) {
            return Mode.VERSION;
        }
        for (List<String> pair : CLASHES) {
            if (given.keySet().containsAll(pair)) {
                throw misuse(String.join(" cannot be used with ", pair));
            }
        }
        if (given.containsKey("--darken")) {
            return Mode.DARKEN;
        }
        return given.containsKey("--serve") ? Mode.SERVE : given.containsKey("--attach") ? Mode.ATTACH : Mode.RUN;
    }

    private static Refusal unknown(String word, String option) {
        if (!word.startsWith("-")) {
            return misuse("unexpected " + Text.quote(word) + "; commands go in quotes after -c");
        }
        List<String> known = Stream.concat(VALUED.stream(), FLAGS.stream()).toList();
        return misuse("unknown option " + Text.quote(word)
                + Text.nearest(option, known)
                        .map(near -> "; the nearest is " + near)
                        .orElse(""));
    }

    private static Refusal misuse(String problem) {
        return new Refusal(problem + "; see --help");
    }

    private static Path existingFolder(String name) {
        Path folder = path(name);
        if (!Files.isDirectory(folder)) {
            throw new Refusal("--config takes a folder of .cfg files, and " + folder
                    + (Files.exists(folder) ? " is a file" : " does not exist"));
        }
        return folder;
    }

    private static Path defaultData(Map<String, String> environment, Mode mode) {
        // The XDG specification says to ignore a relative path.
        String state = environment.getOrDefault("XDG_STATE_HOME", "");
        if (state.startsWith("/")) {
            return path(state + "/dimwire");
        }
        String home = environment.getOrDefault("HOME", "");
        if (home.isEmpty()) {
            home = System.getProperty("user.home", NO_HOME);
        }
        if (!home.equals(NO_HOME)) {
            return path(home + "/.local/state/dimwire");
        } else if (List.of(Mode.ATTACH, Mode.HELP, Mode.VERSION).contains(mode)) {
            return SERVICE_DATA;
        }
        throw new Refusal("this user has no home folder; give a folder with --data, or set HOME");
    }

    private static Path path(String name) {
        try {
            return Path.of(name).toAbsolutePath();
        } catch (InvalidPathException e) {
            throw new Refusal("Java cannot name " + Text.quote(name) + " in this locale; set LC_ALL=C.UTF-8");
        }
    }
}
