package org.pruval.run;

import java.util.List;
import org.pruval.asset.AssetClass;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.ValuationSteps;
import org.pruval.asset.basket.Baskets;
import org.pruval.asset.equity.Equities;
import org.pruval.asset.rates.InterestRates;
import org.pruval.input.runfile.RunFile;
import org.pruval.product.Position;

/** The registry of asset classes, at most one for each risk category. The result lists the underlyings in this order. */
public final class AssetClasses {
    private static final List<AssetClass> ALL = List.of(new Equities(), new InterestRates());

    /** For what belongs to none: it then says what is missing. */
    private static final AssetClass USUAL = ALL.get(0);

    private static final ValuationSteps BASKETS = new Baskets();

    private AssetClasses() {}

    public static List<AssetClass> all() {
        return ALL;
    }

    public static List<AssetClass> claiming(RunFile.Underlying underlying) {
        return ALL.stream().filter(each -> each.claims(underlying)).toList();
    }

    /** A run in which two claim one underlying is refused. */
    public static AssetClass of(RunFile.Underlying underlying) {
        return claiming(underlying).stream().reduce(USUAL, (earlier, later) -> later);
    }

    public static ValuationSteps steps(StoredUnderlying stored) {
        return stored.legs().isEmpty() ? of(stored.terms()) : BASKETS;
    }

    public static AssetClass of(Position position) {
        return position.type()
                .map(type -> ALL.stream()
                        .filter(each -> each.category() == type.assetClass())
                        .findFirst()
                        .orElseThrow())
                .orElse(USUAL);
    }
}
