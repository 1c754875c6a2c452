package org.pruval.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Product;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Position;
import org.pruval.product.Products;

/** Products from their terms as a user writes them. */
public final class Trades {
    private Trades() {}

    /** @param terms names and values in turn */
    public static EquityProduct product(String name, Object... terms) {
        return (EquityProduct) on(BusinessCalendar.WEEKDAYS, name, terms);
    }

    public static Product on(BusinessCalendar calendar, String name, Object... terms) {
        Problems problems = new Problems();
        Optional<Product> product =
                Products.check(position(name, terms), Runs.TODAY, calendar, Runs.VALIDATOR, problems);
        assertThat(problems.all()).isEmpty();
        return product.orElseThrow();
    }

    public static String problems(String name, Object... terms) {
        Problems problems = new Problems();
        Products.check(position(name, terms), Runs.TODAY, BusinessCalendar.WEEKDAYS, Runs.VALIDATOR, problems);
        return Runs.text(problems.all());
    }

    private static Position position(String name, Object... terms) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < terms.length; i += 2) {
            values.put((String) terms[i], terms[i + 1]);
        }
        return new Position("P", "IDX", name, null, values, null, null, null, null, null);
    }
}
