/** Bridges to services that a host may or may not have. */
@NullMarked
package org.dimwire.core.host;

import org.jspecify.annotations.NullMarked;
