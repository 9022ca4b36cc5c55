package org.dimwire.support;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Finds out what a folder allows by trying it, because only the attempt reveals every kind of full or broken disk. */
public final class FolderProbe {
    /** This is more than any of the native libraries that Dimwire uses. */
    private static final int TRIAL_BYTES = 384 * 1024;

    private FolderProbe() {}

    /** Makes the folder if need be. Returns the disk's own error, unless a new file of some size fits into the folder. */
    public static Optional<IOException> lackOfRoom(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.write(trialFile(folder), new byte[TRIAL_BYTES], CREATE_NEW, DELETE_ON_CLOSE);
            return Optional.empty();
        } catch (IOException failure) {
            return Optional.of(new IOException("cannot write to " + folder + " (" + reason(failure) + ")", failure));
        }
    }

    /** Whether a library can unpack its native code into the folder, and run that code from there. */
    public static boolean suitsNativeCode(Path folder) {
        return lackOfRoom(folder).isEmpty() && allowsPrograms(folder);
    }

    /**
     * Throws unless a library can unpack and run its native code in the folder that a system property names. Call this
     * before the library's first use. A library unpacks its code while its class is initialised, and Java never repeats
     * an initialisation that has failed, whereas this check can be repeated until the disk has room.
     */
    public static void requireForNativeCode(String library, String property) throws IOException {
        Path folder = Path.of(System.getProperty(property));
        IOException full = lackOfRoom(folder).orElse(null);
        if (full != null) {
            throw new IOException(library + "'s native library cannot be unpacked: " + full.getMessage(), full);
        }
        if (!allowsPrograms(folder)) {
            throw new IOException(library + "'s native library will not load; restart Java with -D" + property
                    + "=DIR, because " + folder + " is mounted noexec");
        }
    }

    /** Whether a new file in the folder can be run. On a file system that is mounted noexec, no file can. */
    public static boolean allowsPrograms(Path folder) {
        try {
            Path file = Files.createFile(trialFile(folder));
            file.toFile().setExecutable(true);
            boolean executable = Files.isExecutable(file);
            Files.delete(file);
            return executable;
        } catch (IOException unwritable) {
            return false;
        }
    }

    private static Path trialFile(Path folder) {
        return folder.resolve(
                "dimwire-trial-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    }

    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileSystemException named) {
            return named.getReason() == null ? named.toString() : named.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
