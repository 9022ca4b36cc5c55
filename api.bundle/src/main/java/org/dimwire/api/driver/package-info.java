/** What a chip driver implements: {@link org.dimwire.api.driver.LedDriver}, which describes a chip as data. */
@Export
@Version("1.1.0")
@NullMarked
package org.dimwire.api.driver;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
