/** Benchmarks that run inside Dimwire, as the {@code bench:} commands. */
@NullMarked
package org.dimwire.bench;

import org.jspecify.annotations.NullMarked;
