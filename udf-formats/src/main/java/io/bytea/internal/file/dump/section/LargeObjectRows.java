package io.bytea.internal.file.dump.section;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.scalar.TextValues;
import io.bytea.internal.function.ByteStrings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Gives each large object as a row of its number and its bytes. */
public final class LargeObjectRows extends RecordSource {
    public static final String NUMBER = "loid";
    public static final String DATA = "data";

    private final ColumnMap columns;
    private final LargeObjects objects;
    private final TextValues values;
    private long number;
    private byte[] data = new byte[0];

    LargeObjectRows(ColumnMap columns, LargeObjects objects) {
        super(columns.plan());
        this.columns = columns;
        this.objects = objects;
        values = new TextValues(columns.plan(), UTF_8);
    }

    @Override
    protected boolean next(ColumnBuilder[] builders, int row) throws IOException, BadRow {
        long next = objects.next();
        if (next < 0) {
            return false;
        }
        number = next;
        readData(columns.names().contains(DATA));
        for (int i = 0; i < builders.length; i++) {
            Column column = columns.plan().columns().get(i);
            try {
                switch (columns.names().get(i)) {
                    case NUMBER -> values.read(column, Text.of(Long.toString(number)), builders[i], row);
                    case DATA -> storeData(column, builders[i], row);
                    default -> builders[i].setNull(row);
                }
            } catch (ByteaException error) {
                throw new BadRow(column.name(), error);
            }
        }
        return true;
    }

    private void storeData(Column column, ColumnBuilder builder, int row) {
        if (column.type().isBinary()) {
            ((BytesBuilder) builder).set(row, column.fromBytes(data));
        } else {
            values.read(column, Text.of(Hex.encodeWithPrefix(data)), builder, row);
        }
    }

    private void readData(boolean isWanted) throws IOException {
        int most = columns.plan().options().maxRecordSize();
        List<byte[]> pieces = new ArrayList<>();
        long size = 0;
        data = new byte[0];
        for (byte[] piece = objects.read(); piece != null; piece = objects.read()) {
            size += piece.length;
            if (isWanted && size > most) {
                throw SqlState.PROGRAM_LIMIT_EXCEEDED.error("large object " + number
                        + " is larger than max-record-size (" + most + " bytes); raise that option");
            }
            if (isWanted) {
                pieces.add(piece);
            }
        }
        data = requireNonNull(ByteStrings.concat(pieces.toArray(byte[][]::new)));
    }

    @Override
    public Location location() {
        return new Location("object", number);
    }

    @Override
    protected Text record() {
        return Text.of(data);
    }

    @Override
    public void close() throws IOException {
        objects.close();
    }
}
