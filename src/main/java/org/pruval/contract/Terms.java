package org.pruval.contract;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;

/**
 * A product's terms as a user writes them: a record whose components are its columns in a table, and its keys in JSON.
 * Hibernate Validator checks each, and a constraint's message completes the sentence "Give ...". A component that is
 * itself a record adds its own components.
 */
public interface Terms {
    /** The calendar is the underlying's. Called only once the constraints hold. It reports what they cannot see; the product is then thrown away. */
    Product resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems);

    /** The value of a term that is left out, as a user would write it. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.RECORD_COMPONENT)
    @interface ByDefault {
        String value();
    }

    /** In the units of the underlying's price, so that a rolled trade scales it with the spot. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.RECORD_COMPONENT)
    @interface Level {}

    /** It changes by itself as the trade ages, so a change does not make another trade. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.RECORD_COMPONENT)
    @interface Running {}
}
