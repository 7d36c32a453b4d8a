package io.bytea.flink.internal;

import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.types.DataType;
import org.jspecify.annotations.Nullable;

/** The accumulator of the least, the greatest and the bitwise aggregates. Savepoints hold this class's name and its fields, so neither may change. */
public final class AggregateState {
    public static final DataType TYPE = DataTypes.STRUCTURED(
            AggregateState.class,
            DataTypes.FIELD("result", DataTypes.BYTES()),
            DataTypes.FIELD("counted", DataTypes.BOOLEAN().notNull().bridgedTo(boolean.class)),
            DataTypes.FIELD(
                    "ones",
                    DataTypes.ARRAY(DataTypes.BIGINT().notNull().bridgedTo(long.class))
                            .bridgedTo(long[].class)),
            DataTypes.FIELD("counts", MapView.newMapViewDataType(DataTypes.STRING(), DataTypes.BIGINT())));

    /** On an input without retractions, all that is kept. Otherwise the least or greatest of {@link #counts}. */
    public byte @Nullable [] result;

    /** Whether rows are counted, so that they can be taken back. */
    public boolean counted;

    /** For the bitwise aggregates: how many rows have each bit set. */
    public long[] ones = new long[0];

    /** How many rows have each value (in hex) or, for the bitwise aggregates, each length. A retraction that comes early is negative. */
    public MapView<String, Long> counts = new MapView<>();
}
