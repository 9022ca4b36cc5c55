/** What commands mean: the {@code Light} services and their effects. */
@NullMarked
package org.dimwire.core.light;

import org.jspecify.annotations.NullMarked;
