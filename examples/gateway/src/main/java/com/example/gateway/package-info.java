/** A gateway's own code, which uses a light and knows nothing of chips or wires. */
@NullMarked
package com.example.gateway;

import org.jspecify.annotations.NullMarked;
