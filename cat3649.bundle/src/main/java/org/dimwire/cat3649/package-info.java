/** The CAT3649 driver. */
@NullMarked
package org.dimwire.cat3649;

import org.jspecify.annotations.NullMarked;
