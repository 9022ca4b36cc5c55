package org.dimwire.app.base;

import java.nio.file.Path;
import java.util.Collection;

/** Takes one kind of file from the watched folder. */
public interface FolderListener {
    /** These files may be new, changed or gone, and may be of any kind. Calls come one at a time. */
    void changed(Collection<Path> files);
}
