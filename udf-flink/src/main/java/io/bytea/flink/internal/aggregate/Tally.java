package io.bytea.flink.internal.aggregate;

import io.bytea.flink.internal.AggregateState;
import io.bytea.internal.function.Fold;
import org.jspecify.annotations.Nullable;

/** How an aggregate counts rows, so that its result can go back when one is retracted. */
interface Tally {
    void add(AggregateState state, byte[] value, long rows) throws Exception;

    void merge(AggregateState state, AggregateState other) throws Exception;

    byte @Nullable [] result(AggregateState state) throws Exception;

    static Tally of(Fold fold) {
        return fold == Fold.MIN || fold == Fold.MAX ? new ValueTally(fold) : new BitTally(fold);
    }
}
