package org.dimwire.core.config;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a key of {@link DeviceKeys} that only some of Dimwire's own chips or transports use. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface UsedBy {
    /** The chips that use the key. An empty list stands for all chips. */
    String[] chips() default {};

    /** The transports that use the key. An empty list stands for all transports. */
    String[] transports() default {};
}
