/** What a transport implements: {@link org.dimwire.api.transport.Transport}, which reaches the wires of a chip. */
@Export
@Version("1.1.0")
@NullMarked
package org.dimwire.api.transport;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
