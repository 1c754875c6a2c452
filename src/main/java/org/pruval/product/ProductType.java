package org.pruval.product;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Expiry;
import org.pruval.contract.Product;
import org.pruval.contract.RiskCategory;
import org.pruval.contract.Terms;

/** A product's name and the record of its terms. It checks a position against them, whatever file that came from. */
public final class ProductType {
    private static final TermsBinder EXPIRY = new TermsBinder(Expiry.class);

    private final String name;
    private final RiskCategory assetClass;
    private final TermsBinder binder;

    ProductType(String name, RiskCategory assetClass, Class<? extends Terms> terms) {
        this.name = name;
        this.assetClass = assetClass;
        this.binder = new TermsBinder(terms);
    }

    public String name() {
        return name;
    }

    public RiskCategory assetClass() {
        return assetClass;
    }

    /** By name. */
    public Map<String, Term> terms() {
        return binder.terms();
    }

    /** Empty if a term is missing, wrong or out of place. Each is reported. */
    Optional<Product> check(
            Position position,
            @Nullable LocalDate today,
            BusinessCalendar calendar,
            Validator validator,
            Problems problems) {
        Terms terms = (Terms) binder.bind(position.terms());
        Set<ConstraintViolation<Terms>> violations = validator.validate(terms);
        if (!violations.isEmpty()) {
            for (Term term : terms().values()) {
                report(term, violations, problems);
                if (term.name().equals("expiry")) {
                    ((Expiry) EXPIRY.bind(position.terms())).resolve(today, calendar, problems);
                }
            }
        }
        Product product = violations.isEmpty() ? terms.resolve(today, calendar, problems) : null;
        refuseForeignTerms(position, problems);
        return problems.failed() ? Optional.empty() : Optional.ofNullable(product);
    }

    /** Of a position that has passed {@link #check}. */
    Product resolve(Position position, LocalDate today, BusinessCalendar calendar) {
        Problems problems = new Problems();
        Product product =
                ((Terms) binder.bind(position.terms())).resolve(today, calendar, problems.about(position.id()));
        problems.throwIfErrors();
        return product;
    }

    /** A barrier on a vanilla means that one of the two is a mistake; ignoring it would give a wrong price. */
    private void refuseForeignTerms(Position position, Problems problems) {
        position.terms().forEach((term, value) -> {
            boolean blank = value.equals(false) || (value instanceof Number number && number.doubleValue() == 0);
            if (!blank && !terms().containsKey(term)) {
                problems.error(
                        "conflicting-terms",
                        Products.term(term).column() + " does not apply to the product " + name
                                + ". Clear it, or correct the product.");
            }
        });
    }

    private static void report(Term term, Set<ConstraintViolation<Terms>> violations, Problems problems) {
        violations.stream()
                .filter(violation -> ("." + violation.getPropertyPath()).endsWith("." + term.name()))
                .min(Comparator.comparing(ConstraintViolation::getMessageTemplate))
                .ifPresent(violation -> {
                    Object value = violation.getInvalidValue();
                    String found = value == null
                            ? "missing"
                            : value instanceof Number number ? Text.number(number.doubleValue()) : "'" + value + "'";
                    problems.error(
                            value == null ? "missing-value" : "bad-value",
                            term.column() + " is " + found + ". Give " + fix(term, violation) + ".");
                });
    }

    /** A constraint needs no message of its own on a choice, or on a number that must be there and positive. */
    private static String fix(Term term, ConstraintViolation<Terms> violation) {
        if (!violation.getMessageTemplate().startsWith("{")) {
            return violation.getMessage();
        }
        return term.type().isEnum()
                ? String.join(", ", Names.all(term.type())).replaceFirst(", ([^,]*)$", " or $1")
                : "a positive number";
    }
}
