package io.bytea.internal.file.parquet;

import io.bytea.internal.file.io.OpenFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.MessageType;

/** A footer counts its rows for the file, for each row group and for each column. The library goes by the groups alone. */
final class RowCounts {
    private static final int TAIL = Integer.BYTES + "PAR1".length();

    private RowCounts() {}

    static void check(ParquetMetadata footer, OpenFile file) throws IOException {
        MessageType schema = footer.getFileMetaData().getSchema();
        long rows = 0;
        for (BlockMetaData group : footer.getBlocks()) {
            rows += group.getRowCount();
            for (ColumnChunkMetaData chunk : group.getColumns()) {
                long extra = chunk.isEncrypted() ? 0 : chunk.getValueCount() - group.getRowCount();
                if (extra < 0
                        || (extra > 0
                                && schema.getMaxRepetitionLevel(chunk.getPath().toArray()) == 0)) {
                    throw disagreement(chunk.getValueCount(), group.getRowCount());
                }
            }
        }
        long total = totalOf(file);
        // Some writers have left the total at zero.
        if (total != 0 && total != rows) {
            throw disagreement(total, rows);
        }
    }

    @SuppressWarnings("deprecation") // The other form cannot pass over the row groups.
    private static long totalOf(OpenFile file) throws IOException {
        int size = ByteBuffer.wrap(file.from(file.length() - TAIL).readNBytes(TAIL))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        return Util.readFileMetaData(new BufferedInputStream(file.from(file.length() - TAIL - size)), true)
                .getNum_rows();
    }

    private static IOException disagreement(long one, long other) {
        return new IOException("its footer counts " + one + " rows in one place and " + other + " in another");
    }
}
