package org.pruval.input.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.contract.OptionType;
import org.pruval.input.table.InputTable;

/**
 * The columns of one option in a chain's row; -1 where there is none.
 *
 * @param type null where each row names its own
 */
record ChainSide(@Nullable OptionType type, int symbol, int bid, int ask, int volume) {

    static boolean isCboe(InputTable table) {
        return table.has("calls") && table.has("puts");
    }

    /** One, or a call's and a put's. None if the header is wrong. */
    static List<ChainSide> of(InputTable table, String strikes) {
        if (isCboe(table)) {
            return !table.require("bid", "ask")
                    ? List.of()
                    : both(type -> from(table, type, table.column(Names.of(type) + "s"), true));
        }
        boolean complete = table.unique(List.of("type", "strike", "expiry", "years", "quote_date"));
        int strike = table.column(strikes);
        if (table.column("bid") >= 0
                && table.column("bid") < strike
                && table.names().lastIndexOf("bid") > strike) {
            OptionType left = putsFirst(table) ? OptionType.PUT : OptionType.CALL;
            return !table.require("ask") || !complete
                    ? List.of()
                    : both(type -> from(table, type, type == left ? 0 : strike, false));
        }
        complete &= table.unique(List.of("bid", "ask", "price"));
        if (table.has("call_bid") || table.has("put_bid")) {
            return !table.require(strikes, "call_bid", "call_ask", "put_bid", "put_ask") || !complete
                    ? List.of()
                    : both(type -> new ChainSide(
                            type,
                            -1,
                            table.column(Names.of(type) + "bid"),
                            table.column(Names.of(type) + "ask"),
                            table.column(Names.of(type) + "volume")));
        }
        String bid = table.first("bid", "bid_eod");
        String ask = table.first("ask", "ask_eod");
        boolean priced = table.has(bid) || table.has(ask) || table.has("price");
        if (!table.has("symbol")) {
            complete &= priced ? table.require(strikes, "type") : table.require(strikes);
        }
        if (table.has(bid) || table.has(ask)) {
            complete &= table.require(bid, ask);
        } else if (!priced && !table.has("implied_vol")) {
            table.atHeader()
                    .error(
                            "missing-column",
                            "there is no column of prices. Add bid and ask, or price, or implied_vol.");
            complete = false;
        }
        return complete
                ? List.of(new ChainSide(
                        null, table.column("symbol"), table.column(bid), table.column(ask), table.column("volume")))
                : List.of();
    }

    private static List<ChainSide> both(Function<OptionType, ChainSide> side) {
        return Arrays.stream(OptionType.values()).map(side).toList();
    }

    /** The first columns of each name from this one on. */
    private static ChainSide from(InputTable table, OptionType type, int column, boolean isSymbol) {
        ToIntFunction<String> next = name -> {
            int offset = table.names().subList(column, table.names().size()).indexOf(name);
            return offset < 0 ? -1 : column + offset;
        };
        return new ChainSide(
                type,
                isSymbol ? column : next.applyAsInt("symbol"),
                next.applyAsInt("bid"),
                next.applyAsInt("ask"),
                next.applyAsInt("volume"));
    }

    /** Calls stand to the left of the strikes, unless the line above the header has them the other way round. */
    private static boolean putsFirst(InputTable table) {
        return table.titles().stream()
                .skip(Math.max(0, table.titles().size() - 1))
                .flatMap(line -> line.cells().stream())
                .map(Names::fold)
                .filter(cell -> cell.matches("(call|put)s?"))
                .findFirst()
                .filter(cell -> cell.startsWith("put"))
                .isPresent();
    }
}
