package io.bytea.flink.internal.aggregate;

import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.types.DataType;

/** The accumulator of {@code bytea_string_agg}. Savepoints hold this class's name and its field, so neither may change. */
public final class JoinedRows {
    static final DataType TYPE = DataTypes.STRUCTURED(
            JoinedRows.class,
            DataTypes.FIELD("counts", MapView.newMapViewDataType(DataTypes.STRING(), DataTypes.BIGINT())));

    /** How often each row is there. */
    public MapView<String, Long> counts = new MapView<>();
}
