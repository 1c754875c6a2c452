package org.pruval.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.product.Position;
import org.pruval.prudent.accounts.Bank;
import org.pruval.result.Previous;

/**
 * The part of a run that belongs to no one underlying.
 *
 * @param others the positions that no model was asked to price
 */
public record BankRecords(
        Bank bank, List<Position> others, @Nullable Previous previous) {}
