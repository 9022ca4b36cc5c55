package org.dimwire.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dimwire.support.AtomicFile;
import org.dimwire.support.Encodings;

/** Keeps the random token across restarts, in a file that only its owner can read. */
final class TokenFile {
    static final String NAME = "web.token";

    private static final String HEADER = "dimwire-token 1";
    private static final Pattern CONTENT = Pattern.compile(HEADER + "\\s+([0-9a-f]{32})");
    private static final int MOST_BYTES = 1024;
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");

    private TokenFile() {}

    /** The stored token, or else a new one. Trouble with the disk is a warning, and costs only the old address. */
    static Token obtain(Path folder, Consumer<String> warn) {
        Path file = folder.resolve(NAME);
        try {
            if (Files.exists(file)) {
                if (hasModes(file) && !Files.getPosixFilePermissions(file).equals(OWNER_ONLY)) {
                    Files.setPosixFilePermissions(file, OWNER_ONLY);
                }
                Optional<Token> stored = read(file);
                if (stored.isPresent()) {
                    return stored.get();
                }
                Path aside = Files.move(file, folder.resolve(NAME + ".damaged"), StandardCopyOption.REPLACE_EXISTING);
                warn.accept("the page has a new token, as its file is damaged or of a later version; see " + aside);
            }
            return write(folder, Token.random());
        } catch (IOException failure) {
            warn.accept("the page's token will not outlast this run, as " + file + " cannot be used: " + failure);
            return Token.random();
        }
    }

    private static Optional<Token> read(Path file) throws IOException {
        StringWriter text = new StringWriter();
        try (InputStream in = Files.newInputStream(file)) {
            Encodings.reader(new ByteArrayInputStream(in.readNBytes(MOST_BYTES)))
                    .transferTo(text);
        }
        Matcher content = CONTENT.matcher(text.toString().strip());
        return content.matches() ? Optional.of(new Token(content.group(1))) : Optional.empty();
    }

    /** The draft has its mode before it has any content. */
    private static Token write(Path folder, Token token) throws IOException {
        Path draft = folder.resolve(NAME + ".tmp");
        Files.createDirectories(folder);
        Files.deleteIfExists(draft);
        if (hasModes(draft)) {
            Files.createFile(draft, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        }
        String content = HEADER + "\n" + token.secret() + "\n";
        AtomicFile.write(folder.resolve(NAME), draft, new ByteArrayInputStream(content.getBytes(UTF_8)));
        return token;
    }

    private static boolean hasModes(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
