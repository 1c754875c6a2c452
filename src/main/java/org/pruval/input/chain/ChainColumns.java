package org.pruval.input.chain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.input.table.InputTable;
import org.pruval.input.table.TableKind;

/** The names under which vendors head an option chain. All are folded. */
public final class ChainColumns {
    /** What a run file's {@code columns} may name. */
    public static final List<String> FIELDS = List.of(
            "type",
            "strike",
            "expiry",
            "years",
            "bid",
            "ask",
            "price",
            "impliedVol",
            "spot",
            "quoteDate",
            "quoteTime",
            "underlying",
            "series",
            "volume",
            "exerciseStyle",
            "callBid",
            "callAsk",
            "putBid",
            "putAsk");

    static final List<String> NUMBERS = List.of(
            "strike",
            "strikeprice",
            "years",
            "bid",
            "ask",
            "price",
            "impliedvol",
            "spot",
            "spotbid",
            "spotask",
            "callbid",
            "callask",
            "putbid",
            "putask",
            "bideod",
            "askeod");
    static final List<String> DATES = List.of("expiry", "exdate", "quotedate", "quotetime", "lasttradedate");

    private static final List<String> OTHERS = List.of(
            "calls",
            "puts",
            "symbol",
            "callvolume",
            "putvolume",
            "amsettlement",
            "contractsize",
            "ssflag",
            "spotbideod",
            "spotaskeod");

    private static final Map<String, String> SYNONYMS = Stream.of(
                    "type: optiontype cpflag callput putcall cp right",
                    "expiry: expiration expirationdate expirydate expiredate expdate maturity maturitydate",
                    "bid: bestbid bid1545 bidprice bid.1",
                    "ask: offer bestoffer bestask ask1545 askprice offerprice ask.1",
                    "price: mid midprice",
                    "impliedvol: impliedvolatility implvolatility impliedvolatility1545 iv volatility",
                    "spot: underlyinglast underlyingprice activeunderlyingprice1545 activeunderlyingprice spotprice stockprice",
                    "spotbid: underlyingbid1545 underlyingbid",
                    "spotask: underlyingask1545 underlyingask",
                    "spotbideod: underlyingbideod",
                    "spotaskeod: underlyingaskeod",
                    "quotedate: date valuationdate",
                    "quotetime: quotereadtime quotedatetime",
                    "underlying: underlyingsymbol ticker",
                    "series: root",
                    "exercisestyle: exercise",
                    "contractsize: multiplier",
                    "symbol: optionroot contractsymbol optionsymbol",
                    "volume: vol tradevolume",
                    "callbid: cbid",
                    "callask: cask",
                    "putbid: pbid",
                    "putask: pask",
                    "callvolume: cvolume",
                    "putvolume: pvolume")
            .flatMap(line -> Arrays.stream(line.substring(line.indexOf(':') + 2).split(" ", -1))
                    .map(name -> Map.entry(name, line.substring(0, line.indexOf(':')))))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    /** Columns that vendors add, and that no price rests on. */
    private static final Pattern PASSED_OVER = Pattern.compile(
            "(c|p|call|put)?(last(sale|price|date)?|net|change|percentchange|open|high|low|close|vwap|openint(erest)?|iv|delta|gamma|vega|theta|rho|size|(bid|ask)(size|qty)|oi|chnginoi|ltp|chng)(1545|eod)?"
                    + "|exchange|contributor|inthemoney|currency|secid|optionid|symbolflag|indexflag|cfadj|issuer|forwardprice|expiryindicator|suffix|cusip|sic|exchanged|class|issuetype|industrygroup|divconvention|amsetflag"
                    + "|deliverycode|impliedunderlyingprice(1545)?|quoteunixtime|quotetimehours|expireunix|dte|strikedistance(pct)?|unmapped.*");

    private ChainColumns() {}

    /** @param mapping the user's heading of each field, which takes the place of any other column of that meaning */
    static TableKind kind(Map<String, String> mapping) {
        Map<String, String> synonyms = new HashMap<>(SYNONYMS);
        mapping.keySet().stream().map(Names::fold).forEach(field -> {
            synonyms.replaceAll((name, meaning) -> meaning.equals(field) ? "unmapped" + name : meaning);
            synonyms.put(field, "unmapped" + field);
        });
        mapping.forEach((field, heading) -> synonyms.put(TableKind.fold(heading), Names.fold(field)));
        return new TableKind(
                "type, strike, expiry or years, and bid and ask, or price, or implied_vol; for other names, map them under the underlying's columns. A matrix of volatilities needs expiry in its corner cell",
                Set.of("type", "strike", "strikeprice", "expiry", "exdate", "years", "price", "impliedvol"),
                synonyms,
                ChainColumns::isHeader,
                true);
    }

    /** Cboe's title lines have a bid and an ask too, and other vendors' say only "calls" and "puts". */
    private static boolean isHeader(List<String> names) {
        return ((names.contains("bid") || names.contains("callbid"))
                        && Stream.of("strike", "strikeprice", "symbol", "calls").anyMatch(names::contains))
                || VolatilityMatrix.isHeader(names);
    }

    static void reportUnknown(InputTable table) {
        List<String> known = Stream.of(FIELDS, NUMBERS, DATES, OTHERS)
                .flatMap(List::stream)
                .map(Names::fold)
                .toList();
        table.warnOfOthers(
                name -> known.contains(name) || PASSED_OVER.matcher(name).matches(), FIELDS);
    }

    static String strikes(InputTable table) {
        return table.first("strike", "strike_price");
    }

    static String expiries(InputTable table) {
        return table.first("expiry", "exdate");
    }
}
