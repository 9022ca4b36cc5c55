/** Helpers that all parts of the launcher use: threads, the log and the wording of errors. */
@NullMarked
package org.dimwire.app.base;

import org.jspecify.annotations.NullMarked;
