/** The CAT3643 driver. */
@NullMarked
package org.dimwire.cat3643;

import org.jspecify.annotations.NullMarked;
