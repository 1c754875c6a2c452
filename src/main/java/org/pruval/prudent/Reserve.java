package org.pruval.prudent;

import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;

/** A booked fair value adjustment. It offsets only the AVA with its id and category; with a source, it is the whole CVA or funding adjustment. */
public record Reserve(Part part, @Nullable Category category, Scope scope, double amount) {

    public String key() {
        return category == null ? Names.of(scope.source()) + ": " + part.id() : category.key(part.id());
    }
}
