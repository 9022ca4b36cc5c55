/** The sim transport, the Simulator service and the sim: commands. */
@NullMarked
package org.dimwire.sim;

import org.jspecify.annotations.NullMarked;
