package org.dimwire.app.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dimwire.app.folders.Disk;

/**
 * Completes the last word of a command when the user presses Tab. It reads the usage from each command's help, so it
 * also works for the commands of other bundles.
 */
final class Completion {
    private final Help help;
    private final InstalledNames installed;

    Completion(Help help, InstalledNames installed) {
        this.help = help;
        this.installed = installed;
    }

    /** Returns the completions of the last word, which may be empty. */
    List<String> complete(List<String> words, Path folder) {
        String typed = words.get(words.size() - 1);
        Stream<String> fitting = words.size() == 1
                ? help.names().stream()
                : help.usages(words.get(0)).stream()
                        .flatMap(usage -> usage.after(words.subList(1, words.size() - 1)).stream())
                        .distinct()
                        .flatMap(choice -> expand(choice, typed, folder));
        return fitting.filter(word -> word.toLowerCase(Locale.ROOT).startsWith(typed.toLowerCase(Locale.ROOT)))
                .distinct()
                .sorted()
                .toList();
    }

    private Stream<String> expand(String choice, String typed, Path folder) {
        if (choice.contains("=")) {
            return setting(choice, typed);
        }
        return switch (choice.split("\\.", 2)[0]) {
            case "NAME" -> installed.lights();
            case "CHIP" -> installed.chips();
            case "BUNDLE" -> installed.bundles();
            case "COMMAND" -> help.names().stream();
            case "VALUE" -> Stream.of("on", "off");
            case "FILE" -> files(typed, folder);
            default -> Usage.isKind(choice) ? Stream.empty() : Stream.of(choice);
        };
    }

    /**
     * Completes a setting: its key until the equals sign is typed, and then its value. The choice {@code key=value}
     * stands for any key of a device.
     */
    private Stream<String> setting(String choice, String typed) {
        String key = typed.substring(0, typed.indexOf('=') + 1).toLowerCase(Locale.ROOT);
        if (choice.equals("key=value")) {
            return key.isEmpty()
                    ? installed.deviceKeys().map(name -> name + "=")
                    : installed.values(key.substring(0, key.length() - 1)).map(value -> key + value);
        }
        String[] parts = choice.split("=", 2);
        if (key.isEmpty()) {
            return Stream.of(parts[0] + "=");
        }
        // A usage with a single value, such as edges=N, only gives an example, so that value is not offered.
        return Stream.of(parts[1].split("\\|", -1))
                .filter(value -> parts[1].contains("|"))
                .map(value -> parts[0] + "=" + value);
    }

    private static Stream<String> files(String typed, Path folder) {
        String parent = typed.substring(0, typed.lastIndexOf('/') + 1);
        try {
            return Disk.list(folder.resolve(parent)).stream()
                    .map(file -> parent + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
                    .filter(name -> !name.startsWith(parent + ".") || typed.startsWith(parent + "."));
        } catch (IOException | InvalidPathException unreadable) {
            return Stream.empty();
        }
    }
}
