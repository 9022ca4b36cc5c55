package org.dimwire.app.folders;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dimwire.app.base.Reasons;

/** A file in the cache that is a copy of an entry of {@code dimwire.jar}. It is compared with the entry before each use. */
public record CachedFile(ZipFile archive, ZipEntry entry, Path file) {
    /** Whether the file has the size and the checksum of the entry. */
    public boolean isIntact() {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                || file.toFile().length() != entry.getSize()) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            CRC32 sum = new CRC32();
            byte[] buffer = new byte[64 * 1024];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                sum.update(buffer, 0, count);
            }
            return sum.getValue() == entry.getCrc();
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Unpacks the entry, unless the file is intact. The file is not synced, because damage would be noticed. */
    public void renew() throws IOException {
        if (isIntact()) {
            return;
        }
        Disk.delete(file);
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        try (InputStream content = archive.getInputStream(entry)) {
            Files.copy(content, file);
        } catch (IOException failure) {
            Files.deleteIfExists(file);
            throw new IOException("cannot unpack " + file + ": " + Reasons.of(failure), failure);
        }
        if (!isIntact()) {
            throw new IOException(archive.getName() + " is damaged in " + entry + "; install Dimwire again");
        }
    }
}
