/** Helpers that are not API. bnd copies this package into each bundle that uses it, so it holds no shared state. */
@NullMarked
package org.dimwire.support;

import org.jspecify.annotations.NullMarked;
