package org.pruval.result.ava;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Views;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Levels;
import org.pruval.prudent.Part;
import org.pruval.spool.Spool;

/** The uncertainty of one valuation exposure in one category, and the input rows behind it. */
public record AssessmentResult(
        @JsonSetter(nulls = Nulls.FAIL) String id,
        @JsonSetter(nulls = Nulls.FAIL) Category category,
        @JsonSetter(nulls = Nulls.FAIL) ScopeResult scope,
        Assessment.Basis basis,
        String note,
        double gap,
        double range,
        double upside,
        String market,

        @JsonView(InRowFiles.class)
        @JsonSetter(nulls = Nulls.AS_EMPTY, contentNulls = Nulls.FAIL)
        @JsonDeserialize(as = Spool.class)
        List<Source> parts,

        Detail detail,
        @Nullable Boolean noExpectedValue) {
    public static AssessmentResult of(Assessment source) {
        return new AssessmentResult(
                source.id(),
                source.category(),
                ScopeResult.of(source.scope()),
                source.basis(),
                source.note(),
                source.gap(),
                source.range(),
                source.upside(),
                source.market(),
                Views.mapped(source.parts(), Source::of),
                Detail.of(source.detail()),
                source.noExpectedValue());
    }

    public record Detail(
            @Nullable String model,
            @Nullable String product,
            @Nullable Double observations,
            @Nullable Double assets,
            @Nullable Double liabilities,
            @Nullable ConcentrationResult concentration,
            @Nullable InputLevels levels) {
        public static Detail of(Assessment.Detail source) {
            return new Detail(
                    source.model(),
                    source.product(),
                    source.observations(),
                    source.assets(),
                    source.liabilities(),
                    source.concentration() == null ? null : ConcentrationResult.of(source.concentration()),
                    source.levels() == null ? null : InputLevels.of(source.levels()));
        }
    }

    /** The input's fair and prudent level, the levels or spreads that they come from, and the rows of those. */
    public record InputLevels(
            double fair,
            double prudent,
            double[] sample,
            @Nullable String file,
            int[] rows) {
        public static InputLevels of(Levels source) {
            return new InputLevels(source.fair(), source.prudent(), source.sample(), source.file(), source.rows());
        }
    }

    public record Source(
            @JsonSetter(nulls = Nulls.FAIL) String id,
            String file,
            int row,
            double weight,
            @JsonSetter(nulls = Nulls.FAIL) String terms) {
        public static Source of(Part source) {
            return new Source(source.id(), source.file(), source.row(), source.weight(), source.terms());
        }
    }

    public String key() {
        return category.key(id);
    }
}
