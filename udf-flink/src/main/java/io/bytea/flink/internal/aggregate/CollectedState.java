package io.bytea.flink.internal.aggregate;

import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.dataview.ListView;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.types.DataType;

/** The accumulator of {@link CollectingBinding}. Savepoints hold this class's name and its fields, so neither may change. */
public final class CollectedState {
    static final DataType TYPE = DataTypes.STRUCTURED(
            CollectedState.class,
            DataTypes.FIELD("rows", ListView.newListViewDataType(DataTypes.BYTES())),
            DataTypes.FIELD("counts", MapView.newMapViewDataType(DataTypes.STRING(), DataTypes.BIGINT())));

    /** The rows in the order of their arrival, unless they are distinct. */
    public ListView<byte[]> rows = new ListView<>();

    /** How often each distinct row is there. A row that is taken back before it is among the others has a negative count. */
    public MapView<String, Long> counts = new MapView<>();
}
