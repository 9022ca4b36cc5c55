package org.dimwire.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dimwire.app.fixture.Child.Result;
import org.dimwire.app.fixture.Site;
import org.dimwire.app.folders.Disk;
import org.junit.jupiter.api.Test;

/** Damage to the data folder's cache. The script {@code system-tests/disks} tries full and read-only disks. */
class CacheIT extends OnSite {
    private static final Result LIT = new Result(0, "12.29 mA\n", "");

    @Test
    void everyDamagedFileIsMadeAgainAndDarkenNeedsNoneOfThem() throws Exception {
        assertThat(site.demo("led:set cat3648 12mA")).isEqualTo(LIT);
        Path cache = site.data().resolve("dimwire-cache");
        List<Path> files;
        try (Stream<Path> all = Files.walk(cache)) {
            files = all.filter(file -> file.toString().matches(".*\\.(jar|so)")).toList();
        }
        assertThat(files).hasSizeGreaterThan(20);
        for (Path file : files) {
            Files.write(file, new byte[(int) Files.size(file)]);
        }
        Files.delete(files.get(0));
        Files.createDirectories(files.get(0).resolve("in the way"));
        Disk.delete(cache.resolve("felix"));
        Files.createFile(cache.resolve("felix"));
        Disk.delete(site.data().resolve("attach"));
        Files.createFile(site.data().resolve("attach"));

        assertThat(Site.finish(site.command("--darken"))).isEqualTo(new Result(0, "", ""));
        assertThat(site.demo("led:set cat3648 12mA")).isEqualTo(LIT);
        for (Path file : files) {
            assertThat(Files.readAllBytes(file)[0])
                    .as("the first byte of %s", file)
                    .isNotZero();
        }
    }
}
