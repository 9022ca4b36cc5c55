/**
 * The API for applications. Each group of LEDs that can be dimmed on its own is a {@link org.dimwire.api.Light}
 * service. One chip with its wiring and settings is called a device, and has one or more lights.
 */
@Export
@Version("1.3.0")
@NullMarked
package org.dimwire.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
