package org.dimwire.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpareFolderTest {
    @TempDir
    Path disk;

    @TempDir
    Path memory;

    private SpareFolder spareOf(String name) {
        return new SpareFolder(disk.resolve(name), memory);
    }

    @Test
    void everySpellingOfADataFolderLeadsToOnePrivateFolderEvenBeforeTheDataFolderExists() throws IOException {
        assumeTrue(Files.exists(Path.of("/proc/self")));
        Files.createSymbolicLink(disk.resolve("link"), Files.createDirectory(disk.resolve("real")));
        assertThat(spareOf("real/data").find()).isEmpty();

        Path spare = spareOf("link/data").obtain();
        Files.createDirectory(disk.resolve("real/data"));

        assertThat(spareOf("real/./data/").obtain()).isEqualTo(spare);
        assertThat(Files.getPosixFilePermissions(spare)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
        assertThat(spareOf("real/other").find()).isEmpty();
    }

    @Test
    void aLinkWithTheRightNameIsPassedOver() throws IOException {
        Path taken = spareOf(".").obtain();
        Files.delete(taken);
        Files.createSymbolicLink(taken, disk);

        assertThat(spareOf(".").find()).isEmpty();
        assertThat(spareOf(".").obtain()).isNotEqualTo(taken);
        Files.delete(taken);
    }

    @Test
    void aStrangersFolderIsPassedOver() throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a folder away");
        Path taken = spareOf(".").obtain();
        Files.setAttribute(taken, "unix:uid", 4321);

        assertThat(spareOf(".").find()).isEmpty();

        Files.setAttribute(disk, "unix:uid", 4321);
        assertThat(spareOf(".").find()).contains(taken);
    }

    @Test
    void rootFindsTheOwnersFolderBesideItsOwn() throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a folder away");
        Path roots = spareOf(".").obtain();
        Path owners = Files.createDirectory(Path.of(roots + "5eed"));
        for (Path path : List.of(disk, owners)) {
            Files.setAttribute(path, "unix:uid", 4321);
        }

        assertThat(spareOf(".").withDataFolder()).containsExactly(disk.resolve("."), roots, owners);
    }
}
