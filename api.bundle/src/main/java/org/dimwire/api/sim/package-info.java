/** What tests use: the {@link org.dimwire.api.sim.Simulator} service, which probes and disturbs simulated chips. */
@Export
@Version("1.1.0")
@NullMarked
package org.dimwire.api.sim;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
