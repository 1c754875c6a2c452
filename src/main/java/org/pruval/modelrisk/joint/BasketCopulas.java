package org.pruval.modelrisk.joint;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pruval.model.Model;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.notes.Basket;
import org.pruval.notes.Concordance;
import org.pruval.notes.Copula;

/**
 * The copulas of a basket's joint models, and the weight that each keeps. A joint model is plausible only if it can give the
 * underlyings their correlations. Fits that jump in quite different ways cannot, however closely their random numbers are tied.
 *
 * @param faded false if no model would keep any weight, so that all keep theirs
 */
public record BasketCopulas(Map<String, OfClass> byClass, boolean faded) {
    /** @param members none if the class has no members for some underlying */
    public record OfClass(Copula centre, List<Copula> members, double[] fades) {}

    public static BasketCopulas of(Basket basket, List<Marginal> marginals, LocalDate today, int distinct, long seed) {
        Concordance concordance = new Concordance(today, basket.legs(), seed);
        double[] wanted = basket.correlationsAt(0);
        List<String> weighted = JointSet.withMembers(marginals);
        Map<String, OfClass> byClass = new TreeMap<>();
        for (String name : JointSet.fittedToAll(marginals)) {
            List<Model> centre = centre(marginals, name);
            Copula own = Copula.of(centre, concordance);
            // A surface's members differ little in this, and each would need a leverage function.
            List<Copula> members = !weighted.contains(name)
                    ? List.of()
                    : !ModelFamilies.hasLikelihood(name)
                            ? Collections.nCopies(distinct, own)
                            : own.ofNeighbours(
                                    centre,
                                    IntStream.range(0, distinct)
                                            .mapToObj(member -> member(marginals, name, distinct, member))
                                            .toList(),
                                    wanted,
                                    concordance);
            byClass.put(
                    name,
                    new OfClass(
                            own,
                            members,
                            members.stream()
                                    .mapToDouble(copula -> copula.fade(wanted))
                                    .toArray()));
        }
        return new BasketCopulas(byClass, JointSet.exists(marginals, distinct, new BasketCopulas(byClass, true)::fade));
    }

    static List<Model> centre(List<Marginal> marginals, String className) {
        return marginals.stream()
                .map(each -> each.model(each.set.named(className).pivot()))
                .toList();
    }

    static List<Model> member(List<Marginal> marginals, String className, int distinct, int member) {
        return marginals.stream()
                .map(each -> each.model(each.members(className)
                        .get(each.picks(className, distinct)[member])
                        .state()))
                .toList();
    }

    public OfClass named(String className) {
        return requireNonNull(byClass.get(className));
    }

    public double fade(String className, int member) {
        return faded ? named(className).fades()[member] : 1;
    }
}
