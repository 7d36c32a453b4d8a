package io.bytea.internal.file.orc;

import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.TimestampBuilder;
import org.apache.orc.TypeDescription;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.DoubleColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;

/** Copies the library's vectors, which it fills again for each batch, into builders. */
final class OrcVectors {
    private OrcVectors() {}

    static ColumnBuilder column(TypeDescription type, ColumnVector vector, int count) {
        ColumnBuilder column = ColumnBuilder.of(OrcValues.typeOf(type), count);
        int distinct = vector.isRepeating ? 1 : count;
        if (!vector.noNulls) {
            for (int row = 0; row < distinct; row++) {
                if (vector.isNull[row]) {
                    column.setNull(row);
                }
            }
        }
        if (column instanceof LongBuilder longs && vector instanceof LongColumnVector stored) {
            for (int row = 0; row < distinct; row++) {
                if (!column.isNull(row)) {
                    longs.set(row, stored.vector[row]);
                }
            }
        } else if (column instanceof DoubleBuilder doubles && vector instanceof DoubleColumnVector stored) {
            for (int row = 0; row < distinct; row++) {
                if (!column.isNull(row)) {
                    doubles.set(row, stored.vector[row]);
                }
            }
        } else if (column instanceof BytesBuilder bytes && vector instanceof BytesColumnVector stored) {
            setBytes(bytes, stored, distinct);
        } else if (column instanceof TimestampBuilder times && vector instanceof TimestampColumnVector stored) {
            for (int row = 0; row < distinct; row++) {
                if (!column.isNull(row)) {
                    times.set(row, OrcValues.instant(stored, row));
                }
            }
        } else {
            for (int row = 0; row < distinct; row++) {
                column.setBoxed(row, OrcValues.get(type, vector, row));
            }
        }
        for (int row = distinct; row < count; row++) {
            column.copy(row, column, 0);
        }
        return column;
    }

    /** The library gives each batch's bytes, and each stripe's dictionary, a new array. */
    private static void setBytes(BytesBuilder column, BytesColumnVector stored, int count) {
        for (int row = 0; row < count; row++) {
            if (column.isNull(row)) {
                continue;
            }
            if (stored.length[row] == 0) {
                column.set(row, new byte[0]);
            } else {
                column.set(row, stored.vector[row], stored.start[row], stored.start[row] + stored.length[row]);
            }
        }
    }
}
