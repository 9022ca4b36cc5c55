package org.dimwire.app.folders;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dimwire.app.base.Refusal;

/**
 * Keeps root out of the data folder of a service. Root would leave files there that the service cannot use. It would
 * also follow the links, and run the cached code, that the service's user controls.
 *
 * <p>The {@code dimwire} script applies the same rule, and switches to the folder's owner before it starts Java. So this
 * class matters only when the jar is run directly, and for {@code --attach}, which stays root.
 */
final class ServiceFolder {
    /** Linux gives people the user IDs in this range, and services those outside it. */
    private static final int FIRST_PERSON = 1000;

    private static final int LAST_PERSON = 60_000;

    private ServiceFolder() {}

    /** Whether this process is root's, and the folder belongs to a service's user. */
    static boolean isClosedToUs(Path dataFolder) throws IOException {
        if (!System.getProperty("user.name").equals("root")
                || !System.getProperty("os.name").equals("Linux")
                || !Files.isDirectory(dataFolder)) {
            return false;
        }
        int id = (Integer) Files.getAttribute(dataFolder, "unix:uid");
        boolean hasAccount = !Files.getOwner(dataFolder).getName().equals(Integer.toString(id));
        return id != 0 && hasAccount && (id < FIRST_PERSON || id > LAST_PERSON);
    }

    static void refuseRoot(Path dataFolder) throws IOException {
        if (isClosedToUs(dataFolder)) {
            String owner = Files.getOwner(dataFolder).getName();
            throw new Refusal("root must not use " + dataFolder + ", which belongs to the service user " + owner
                    + "; run the dimwire script instead of its jar, or run this as " + owner);
        }
    }
}
