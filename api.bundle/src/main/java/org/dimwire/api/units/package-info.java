/** Electrical quantities. Each prints as users read it, in any locale. */
@Export
@Version("1.0.1")
@NullMarked
package org.dimwire.api.units;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
