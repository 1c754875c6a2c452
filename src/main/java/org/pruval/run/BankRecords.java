package org.pruval.run;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.input.runfile.RunFile;
import org.pruval.product.Position;
import org.pruval.prudent.accounts.BalanceSheetTotal;
import org.pruval.prudent.group.Group;
import org.pruval.prudent.ledger.Ledger;
import org.pruval.prudent.ledger.Standing;
import org.pruval.prudent.priced.Regime;
import org.pruval.result.Previous;
import org.pruval.result.bank.ExitTestResult;
import org.pruval.result.bank.IpvResult;
import org.pruval.spool.Spool;

/**
 * The part of a run that belongs to no one underlying.
 *
 * @param others the positions that no model was asked to price
 */
public record BankRecords(
        Group group,
        @Nullable IpvResult ipv,
        @JsonDeserialize(as = Spool.class) List<Position> others,
        @Nullable Previous previous,
        List<BalanceSheetTotal> balanceSheet,
        @Nullable ExitTestResult exitTest) {
    /** Of the consolidation, or a single institution. */
    public Regime regime(RunFile run) {
        return run.regime().with(standing(null, run));
    }

    /** @param whole the consolidation's test */
    public Regime regime(RunFile run, String entity, Ledger.Threshold whole) {
        return run.regime().with(standing(entity, run).inGroup(whole));
    }

    private Standing standing(@Nullable String entity, RunFile run) {
        return previous == null ? Standing.NONE : previous.standing(entity, run.valuationDate());
    }
}
