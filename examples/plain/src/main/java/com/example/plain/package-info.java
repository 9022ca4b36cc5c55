/** A program that uses a light, and knows nothing of OSGi. */
@NullMarked
package com.example.plain;

import org.jspecify.annotations.NullMarked;
