package org.pruval.function;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.validation.Validator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.base.Names;
import org.pruval.base.NumericalException;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.parametric.Models;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.sampling.ModelFamily;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.Pricer;
import org.pruval.product.Position;
import org.pruval.product.Products;

/** Prices positions under one given model, on demand. It uses no store. */
@Singleton
public class ValueFunction {
    /** @param surface for a model that is built on one */
    public record Answer(
            List<Price> prices,
            @JsonInclude(JsonInclude.Include.NON_NULL) GivenSurface.@Nullable Match surface) {}

    /** The price and its error are of one unit; the value is of the whole position. */
    public record Price(String id, double price, double standardError, String method, int paths, double value) {}

    private final Workspace workspace;
    private final Validator validator;

    @Inject
    public ValueFunction(Workspace workspace, Validator validator) {
        this.validator = validator;
        this.workspace = workspace;
    }

    @Funq
    public Answer value(ValueRequest request) {
        if (!workspace.unbounded()) {
            WorkLimits.check(request);
        }
        Problems problems = new Problems();
        ValueRequest.Market market = request.market();
        Optional<ModelFamily> onSurface = GivenSurface.family(request.model().name());
        Optional<Model> model = onSurface.isPresent() ? Optional.empty() : parametric(request, problems);
        BusinessCalendar calendar = BusinessCalendar.of(
                market.calendar(), requireNonNullElse(market.holidays(), List.of()), problems.about("market.calendar"));
        List<EquityProduct> products = request.positions().stream()
                .flatMap(position -> product(position, market, calendar, problems).stream())
                .toList();
        Curve curve = GivenCurve.of(market, problems);
        Optional<GivenSurface> given = onSurface.map(family -> new GivenSurface(family, request, curve, problems));
        problems.throwIfErrors();
        List<Pricer.Price> prices;
        GivenSurface.Built built;
        try {
            built = given.map(GivenSurface::build).orElse(null);
            prices = Pricer.price(
                    products,
                    built != null ? built.model() : model.orElseThrow(),
                    built != null ? built.curve() : GivenCurve.under(model.orElseThrow(), curve),
                    market.valuationDate(),
                    new Pricer.Effort(
                            request.simulation().seed(),
                            request.simulation().paths(),
                            workspace.unbounded() ? Double.POSITIVE_INFINITY : WorkLimits.PATH_STEPS));
        } catch (NumericalException failure) {
            throw new BadInputException(
                    "unpriceable",
                    request.model().name() + " gives no price with these parameters: " + failure.reason()
                            + ". Check them.");
        }
        return new Answer(
                IntStream.range(0, prices.size())
                        .mapToObj(i -> {
                            Pricer.Price price = prices.get(i);
                            Position position = request.positions().get(i);
                            return new Price(
                                    position.id(),
                                    price.price(),
                                    price.standardError(),
                                    price.method(),
                                    price.paths(),
                                    position.units() * price.price());
                        })
                        .toList(),
                built == null ? null : built.match());
    }

    private static Optional<Model> parametric(ValueRequest request, Problems problems) {
        String name = request.model().name();
        if (ModelFamilies.find(name).isEmpty()) {
            problems.error(
                    "unknown-model", "unknown model '" + name + "'. " + Names.suggest(name, ModelFamilies.names()));
            return Optional.empty();
        }
        if (request.market().surface() != null) {
            problems.error(
                    "conflicting-terms",
                    name + " takes its parameters, and would ignore market.surface. Remove that, or use local-vol.");
        }
        return Models.of(name, request.model().given(), problems);
    }

    private Optional<EquityProduct> product(
            Position position, ValueRequest.Market market, BusinessCalendar calendar, Problems problems) {
        return Products.check(position, market.valuationDate(), calendar, validator, problems)
                .flatMap(product -> {
                    if (product instanceof EquityProduct onSpot) {
                        return Optional.of(onSpot);
                    }
                    problems.about(position.id())
                            .error(
                                    "bad-value",
                                    "the product " + position.productName()
                                            + " is valued in a run, on its underlying's market data.");
                    return Optional.empty();
                });
    }
}
