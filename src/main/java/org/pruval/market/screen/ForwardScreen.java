package org.pruval.market.screen;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.pruval.base.Text;
import org.pruval.market.Contradiction;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.market.Rejection.Reason;

/** Sets aside the series, strikes and expiries whose forward or rate disagrees with the spot and with their neighbours. */
final class ForwardScreen {

    private final Findings findings;
    private final Curve discounts;
    private final Set<Quote> kept;
    private final NavigableSet<Double> staleExpiries = new TreeSet<>();

    private ForwardScreen(List<Quote> quotes, Curve discounts, Findings findings) {
        this.kept = new LinkedHashSet<>(quotes);
        this.discounts = discounts;
        this.findings = findings;
    }

    static List<Quote> apply(List<Quote> quotes, Curve discounts, Findings findings) {
        ForwardScreen screen = new ForwardScreen(quotes, discounts, findings);
        screen.run();
        return quotes.stream().filter(screen.kept::contains).toList();
    }

    private void run() {
        List<Strip> strips = kept.stream()
                .collect(Collectors.groupingBy(
                        quote -> List.of(quote.years(), quote.series()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(
                        group -> Strip.of(group, discounts.discount(group.get(0).years())).stream())
                .sorted(Comparator.comparingDouble(Strip::years))
                .collect(Collectors.toCollection(ArrayList::new));
        Map<String, Long> placed = count(strips.stream());
        List<Strip> bent = strips.stream().filter(this::isBent).toList();
        // If most are, the rate is at fault and not they, and the rates' own check says so.
        if (2 * bent.size() <= strips.size()) {
            bent.forEach(
                    strip -> setAsideExpiry(
                            strip,
                            "does not follow put-call parity at the interest rate of the others, as if its premiums were in another unit"));
            strips.removeIf(this::isBent);
        }
        if (strips.isEmpty()) {
            unplacedSeries(
                    placed.keySet(),
                    mainSeries(kept.stream()
                            .collect(Collectors.groupingBy(Quote::series, TreeMap::new, Collectors.counting()))));
            return;
        }

        CarryPath path = new CarryPath(strips, discounts, findings.terms);
        Map<String, Long> agreeing = count(path.kept.keySet().stream());
        String main = mainSeries(agreeing);
        for (Map.Entry<String, Long> series : placed.entrySet()) {
            if (!series.getKey().equals(main) && 2 * agreeing.getOrDefault(series.getKey(), 0L) < series.getValue()) {
                setAsideSeries(series.getKey(), "has other forwards than the rest of the chain");
                strips.removeIf(strip -> strip.series().equals(series.getKey()));
            }
        }
        unplacedSeries(placed.keySet(), main);
        offThePath(strips, new CarryPath(strips, discounts, findings.terms));
    }

    private boolean isBent(Strip strip) {
        return strip.isBent(discounts.discount(strip.years()));
    }

    /** Expiries, by series. */
    private static Map<String, Long> count(Stream<Strip> strips) {
        return strips.map(strip -> Map.entry(strip.series(), strip.years()))
                .distinct()
                .collect(Collectors.groupingBy(Map.Entry::getKey, TreeMap::new, Collectors.counting()));
    }

    private String mainSeries(Map<String, Long> sizes) {
        return sizes.entrySet().stream()
                .max(Comparator.comparing((Map.Entry<String, Long> series) ->
                                CarryPath.related(series.getKey(), findings.terms.underlying()))
                        .thenComparing(Map.Entry::getValue))
                .map(Map.Entry::getKey)
                .orElse("");
    }

    /** Without call-put pairs only a root's name can tell. */
    private void unplacedSeries(Set<String> placed, String main) {
        kept.stream()
                .map(Quote::series)
                .distinct()
                .filter(series ->
                        !placed.contains(series) && series.matches("[A-Z]{2,}") && !CarryPath.related(series, main))
                .toList()
                .forEach(series -> setAsideSeries(
                        series, "has no call-put pairs to show that it is the same contract as " + main));
    }

    private void offThePath(List<Strip> strips, CarryPath path) {
        List<Strip> sound =
                new ArrayList<>(strips.stream().filter(path.kept::containsKey).toList());
        if (endsInAnUnlikelyFall(sound, path)) {
            path.kept.remove(sound.remove(sound.size() - 1));
        }
        List<Strip> foreign = new ArrayList<>();
        for (Strip strip : strips) {
            Double fall = path.kept.get(strip);
            Strip nearest = Collections.min(
                    sound, Comparator.comparingDouble(other -> Math.abs(other.years() - strip.years())));
            if (fall == null
                    && nearest.years() == strip.years()
                    && nearest.series().equals(strip.series())) {
                foreign.add(strip);
                setAside(
                        strip.quotes(),
                        Reason.OTHER_CONTRACT,
                        Text.format(
                                "its forward is %.2f, and the standard contract's %.2f",
                                strip.forward(), nearest.forward()));
            } else if (fall == null) {
                setAsideExpiry(
                        strip,
                        Text.format(
                                "implies a forward of %.2f, which carry cannot reconcile with %.2f at %s",
                                strip.forward(), nearest.forward(), findings.terms.date(nearest.years())));
            } else if (fall > CarryPath.NOTED_FALL) {
                findings.problems.warning(
                        "forward-jump",
                        Text.format(
                                "at the expiry %s the forward falls to %.2f, about %.1f%% more than the carry of the others explains. It is taken as a dividend: if none is due, remove that expiry's stale quotes.",
                                findings.terms.date(strip.years()), strip.forward(), 100 * fall));
            }
        }
        if (!foreign.isEmpty()) {
            Strip first = foreign.get(0);
            findings.problems.warning(
                    "other-contract",
                    Text.format(
                            "%s are of another contract or another day, such as strikes left from before a split, and are set aside: from row %d of the chain they imply a forward of %.2f at %s. Remove them.",
                            Text.count(
                                    foreign.stream()
                                            .mapToLong(strip -> strip.quotes().size())
                                            .sum(),
                                    "quote"),
                            first.quotes().stream().mapToInt(Quote::row).min().orElse(0),
                            first.forward(),
                            findings.terms.date(first.years())));
        }
        judge(sound.stream().map(Strip::years).collect(Collectors.toCollection(TreeSet::new)), path.fromSpot);
    }

    /** No later expiry bears it out, and a whole year before it paid nothing like it. */
    private boolean endsInAnUnlikelyFall(List<Strip> sound, CarryPath path) {
        Double spot = findings.terms.spot();
        if (sound.size() < 2 || spot == null) {
            return false;
        }
        double fall = requireNonNull(path.kept.get(sound.get(sound.size() - 1)));
        Strip before = sound.get(sound.size() - 2);
        return fall > CarryPath.NOTED_FALL
                && before.years() >= 1
                && FastMath.log(spot / (before.forward() * discounts.discount(before.years()))) < fall / 2;
    }

    /** Setting aside is safe only while the sound expiries are the majority, and only as far as they reach. */
    private void judge(NavigableSet<Double> sound, boolean spotAgrees) {
        staleExpiries.removeAll(sound);
        if (staleExpiries.size() >= sound.size() + (spotAgrees ? 1 : 0)) {
            findings.contradictions.add(Contradiction.ofOptions(Text.format(
                    "the forwards of %d of the chain's %d expiries contradict the others. Give quotes of one contract, taken at one time",
                    staleExpiries.size(), staleExpiries.size() + sound.size())));
        } else if (!staleExpiries.isEmpty() && staleExpiries.last() > sound.last()) {
            findings.contradictions.add(Contradiction.beyond(
                    sound.last(),
                    "the chain's quotes after " + findings.terms.date(sound.last())
                            + " contradict the earlier ones. Correct or remove them"));
        }
    }

    private void setAsideSeries(String series, String why) {
        List<Quote> quotes =
                kept.stream().filter(quote -> quote.series().equals(series)).toList();
        String detail = "the series " + (series.isEmpty() ? "without a name" : series) + " " + why;
        setAside(quotes, Reason.OTHER_CONTRACT, detail);
        findings.problems.warning(
                "other-contract",
                detail + ", so its " + Text.count(quotes.size(), "quote")
                        + " are set aside. To value that contract, give it an underlying and a chain of its own.");
    }

    private void setAsideExpiry(Strip strip, String why) {
        String detail = "the expiry " + findings.terms.date(strip.years())
                + (strip.series().isEmpty() ? "" : " of " + strip.series()) + " " + why;
        staleExpiries.add(strip.years());
        setAside(strip.quotes(), Reason.STALE, detail);
        findings.problems.warning(
                "stale-expiry",
                detail + ". Its " + Text.count(strip.quotes().size(), "quote")
                        + " are set aside as stale: correct or remove them.");
    }

    private void setAside(List<Quote> quotes, Reason reason, String detail) {
        quotes.stream().filter(kept::remove).forEach(quote -> findings.rejections.add(quote.reject(reason, detail)));
    }
}
