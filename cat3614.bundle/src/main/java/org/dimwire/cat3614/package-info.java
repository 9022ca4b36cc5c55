/** The CAT3614 driver. */
@NullMarked
package org.dimwire.cat3614;

import org.jspecify.annotations.NullMarked;
