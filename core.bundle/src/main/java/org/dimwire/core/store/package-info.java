/** What outlasts a restart. */
@NullMarked
package org.dimwire.core.store;

import org.jspecify.annotations.NullMarked;
