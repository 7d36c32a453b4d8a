package io.bytea.flink.internal.aggregate;

import io.bytea.flink.internal.AggregateState;
import io.bytea.internal.catalog.Aggregate;
import org.jspecify.annotations.Nullable;

/** How an aggregate counts rows, so that its result can go back when one is retracted. */
interface Tally {
    void add(AggregateState state, byte[] value, long rows) throws Exception;

    void merge(AggregateState state, AggregateState other) throws Exception;

    byte @Nullable [] result(AggregateState state) throws Exception;

    static Tally of(Aggregate aggregate) {
        return aggregate == Aggregate.MIN || aggregate == Aggregate.MAX
                ? new ValueTally(aggregate)
                : new BitTally(aggregate);
    }
}
