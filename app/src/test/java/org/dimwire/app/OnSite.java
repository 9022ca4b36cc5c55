package org.dimwire.app;

import java.nio.file.Path;
import org.dimwire.app.fixture.Site;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test of the process folders of its own. */
abstract class OnSite {
    @TempDir
    Path folder;

    Site site;

    @BeforeEach
    void makeSite() throws Exception {
        site = Site.in(folder);
    }
}
