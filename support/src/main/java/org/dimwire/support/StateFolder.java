package org.dimwire.support;

import java.nio.file.Path;
import org.osgi.framework.BundleContext;

/** Where a bundle keeps what outlasts a run. */
public final class StateFolder {
    /** The framework property that names it. */
    public static final String PROPERTY = "org.dimwire.data";

    private StateFolder() {}

    /** The folder that the framework names, or else the bundle's own data area. */
    public static Path of(BundleContext context) {
        String named = context.getProperty(PROPERTY);
        return named == null ? context.getDataFile("").toPath() : Path.of(named);
    }
}
