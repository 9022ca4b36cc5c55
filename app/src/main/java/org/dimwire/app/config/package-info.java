/** Configurations: from files, from the demo board, and stored ones. */
@NullMarked
package org.dimwire.app.config;

import org.jspecify.annotations.NullMarked;
