/**
 * Decides where the launcher writes. {@link org.dimwire.app.folders.Workspace} is the entry to this package.
 */
@NullMarked
package org.dimwire.app.folders;

import org.jspecify.annotations.NullMarked;
