/** What applications use: a {@link org.dimwire.api.Light} service for each group of LEDs that dims on its own. */
@Export
@Version("1.1.0")
@NullMarked
package org.dimwire.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
