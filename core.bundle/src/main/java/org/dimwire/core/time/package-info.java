/** The clock and the threads. */
@NullMarked
package org.dimwire.core.time;

import org.jspecify.annotations.NullMarked;
