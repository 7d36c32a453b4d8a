package io.bytea.spark.internal.source;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.file.load.Export;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.scalar.NumberFit;
import io.bytea.internal.type.SqlType;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.function.SparkValues;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.Map;

/** Gives each of Spark's output files to an {@link Export}. Names, folders and the commit are Spark's. */
public final class SparkWriters extends OutputWriterFactory {
    private static final long serialVersionUID = 1L;
    private final LoadPlan plan;

    SparkWriters(LoadPlan plan) {
        this.plan = plan;
    }

    static LoadPlan plan(SparkSession session, Map<String, String> options, StructType schema) {
        return Export.plan(
                SourceOptions.withoutSparks(options),
                SparkColumns.fields(schema),
                SourceOptions.zone(session, options));
    }

    @Override
    public String getFileExtension(TaskAttemptContext context) {
        return Export.extension(plan.options());
    }

    @Override
    public OutputWriter newInstance(String path, StructType schema, TaskAttemptContext context) {
        OutputStream stream = ScalaInterop.unchecked(
                () -> new Path(path).getFileSystem(context.getConfiguration()).create(new Path(path), false));
        Export export = ScalaInterop.unchecked(() -> new Export(plan, stream));
        return new OutputWriter() {
            @Override
            public void write(InternalRow row) {
                fill(row, export.columns());
                try {
                    export.writeRow();
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }

            @Override
            public void close() {
                try (stream) {
                    export.finish();
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }

            @Override
            public String path() {
                return path;
            }
        };
    }

    public static void fill(InternalRow row, ColumnBuilder[] columns) {
        for (int i = 0; i < columns.length; i++) {
            copy(row, i, columns[i]);
        }
    }

    private static void copy(SpecializedGetters values, int index, ColumnBuilder target) {
        if (values.isNullAt(index)) {
            target.setNull(0);
            return;
        }
        SqlType type = target.type();
        switch (type.kind()) {
            case BOOLEAN -> ((LongBuilder) target).set(0, values.getBoolean(index) ? 1 : 0);
            case TINYINT -> ((LongBuilder) target).set(0, values.getByte(index));
            case SMALLINT -> ((LongBuilder) target).set(0, values.getShort(index));
            case INT, DATE -> ((LongBuilder) target).set(0, values.getInt(index));
            case BIGINT -> ((LongBuilder) target).set(0, values.getLong(index));
            case FLOAT -> ((DoubleBuilder) target).set(0, values.getFloat(index));
            case DOUBLE -> ((DoubleBuilder) target).set(0, values.getDouble(index));
            case DECIMAL -> {
                Decimal decimal = values.getDecimal(index, type.size(), type.scale());
                if (target instanceof LongBuilder longs && decimal.scale() == type.scale()) {
                    longs.set(0, decimal.toUnscaledLong());
                } else {
                    target.setBoxed(0, NumberFit.decimal(type, decimal.toJavaBigDecimal()));
                }
            }
            case TIMESTAMP, TIMESTAMP_LTZ ->
                ((TimestampBuilder) target).set(0, DateTimeUtils.microsToInstant(values.getLong(index)));
            case STRING -> {
                Text text = SparkValues.text(values.getUTF8String(index));
                ((BytesBuilder) target).set(0, text.array(), text.from(), text.to());
            }
            case ARRAY -> {
                ArrayData array = values.getArray(index);
                ColumnBuilder element = ColumnBuilder.of(type.part(0), 1);
                @Nullable Object[] items = new Object[array.numElements()];
                for (int i = 0; i < items.length; i++) {
                    copy(array, i, element);
                    items[i] = element.getBoxed(0);
                }
                target.setBoxed(0, items);
            }
            default -> ((BytesBuilder) target).set(0, values.getBinary(index));
        }
    }
}
