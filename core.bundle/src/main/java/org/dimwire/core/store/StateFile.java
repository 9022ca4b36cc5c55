package org.dimwire.core.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dimwire.api.Brightness;
import org.dimwire.support.AtomicFile;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;

/**
 * The file {@code lights.state}. It has a header with the format's version, one line for each light, and a closing line
 * that shows the file to be whole. A light's line has its key, its brightness and its last lit brightness.
 *
 * <p>Versions 1 and 2 differ only in their keys, which {@link StateStore} explains.
 */
final class StateFile {
    private static final String HEADER = "dimwire-state 2";
    private static final List<String> READABLE_HEADERS = List.of("dimwire-state 1", HEADER);
    private static final String END = "end";
    private static final int LARGEST = 4 << 20;

    /** A light's line, with its key and its brightness as the two groups. */
    private static final Pattern LINE = Pattern.compile("(?md)^ *(\\S+) +(\\S+) +\\S+");

    private final Path folder;
    private final Path file;
    private final Path draft;

    StateFile(Path folder) {
        this.folder = folder;
        file = folder.resolve(StateStore.FILE);
        draft = folder.resolve(StateStore.FILE + ".new");
    }

    /**
     * Reads the request of each light, by its key.
     *
     * @throws IOException if the file is damaged or cannot be read; it has then been moved aside if that was possible,
     *     and the message says where
     */
    Map<String, Request> read() throws IOException {
        try {
            return parse(readBytes());
        } catch (NoSuchFileException nothingStoredYet) {
            return Map.of();
        } catch (IOException damage) {
            Path aside = file.resolveSibling(file.getFileName() + ".damaged");
            for (int n = 2; Files.exists(aside); n++) {
                aside = file.resolveSibling(file.getFileName() + ".damaged-" + n);
            }
            Files.move(file, aside);
            throw new IOException(
                    file + " is damaged (" + damage.getMessage() + ") and is kept as " + aside.getFileName(), damage);
        }
    }

    /**
     * Replaces the file in one step, once the new content is on the disk.
     *
     * @return false if the file has been replaced, but a power cut could still bring the old file back
     */
    boolean write(Map<String, Request> requests) throws IOException {
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        requests.forEach((name, request) -> text.append(name)
                .append(' ')
                .append(request.brightness())
                .append(' ')
                .append(request.lastLit())
                .append('\n'));
        boolean folderLasts = AtomicFile.createFolder(folder);
        byte[] bytes = text.append(END).append('\n').toString().getBytes(StandardCharsets.UTF_8);
        return AtomicFile.write(file, draft, new ByteArrayInputStream(bytes)) && folderLasts;
    }

    /**
     * Switches lights off inside the existing file, which needs no free space. Each digit of a brightness is overwritten
     * with a zero, so {@code 12.5mA} becomes {@code 00.0mA}. If a power cut lets only some of the zeros reach the disk,
     * the file is still whole.
     *
     * @param stayLit the keys of the lights that are left as they are
     */
    void switchOffInPlace(Set<String> stayLit) throws IOException {
        byte[] bytes;
        try {
            bytes = readBytes();
        } catch (NoSuchFileException nothingStoredYet) {
            return;
        }
        // Latin-1 has one character for each byte, so a position in the text is also a position in the file.
        Matcher line = LINE.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        while (line.find()) {
            String key = new String(bytes, line.start(1), line.end(1) - line.start(1), StandardCharsets.UTF_8);
            for (int at = line.start(2); at < line.end(2) && !stayLit.contains(key); at++) {
                bytes[at] = Character.isDigit(bytes[at]) ? (byte) '0' : bytes[at];
            }
        }
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
            Channels.newOutputStream(out).write(bytes);
            out.force(false);
        }
        // A person may have written a brightness that has no digits, such as "on".
        if (!stayLit.containsAll(Request.litKeys(parse(bytes)))) {
            throw new IOException("a brightness in " + file + " is not a number");
        }
    }

    private byte[] readBytes() throws IOException {
        if (Files.size(file) > LARGEST) {
            throw new IOException("it is over 4 MiB");
        }
        return Files.readAllBytes(file);
    }

    private static Map<String, Request> parse(byte[] bytes) throws IOException {
        List<String> lines = new String(bytes, StandardCharsets.UTF_8)
                .lines()
                .map(Typed::value)
                .filter(line -> !line.isEmpty())
                .toList();
        if (lines.isEmpty() || !READABLE_HEADERS.contains(lines.get(0))) {
            throw new IOException("it does not start with " + Text.quote(HEADER));
        }
        if (!lines.get(lines.size() - 1).equals(END)) {
            throw new IOException("it is cut short");
        }
        Map<String, Request> requests = new HashMap<>();
        for (String line : lines.subList(1, lines.size() - 1)) {
            String[] words = line.split(" +", -1);
            if (words.length != 3) {
                throw new IOException(Text.quote(line) + " is not a name and two brightnesses");
            }
            try {
                requests.put(words[0], new Request(Brightness.parse(words[1]), Brightness.parse(words[2])));
            } catch (IllegalArgumentException wrong) {
                throw new IOException(wrong.getMessage(), wrong);
            }
        }
        return requests;
    }
}
