package io.bytea.internal.file.parquet;

import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapKeyValueTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** What a Parquet field means: its type, and how to get that type's value from what {@link ParquetRecords} gathered. */
record ParquetTypes(SqlType type, UnaryOperator<Object> value) {
    private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;
    private static final Set<LogicalTypeAnnotation> TEXT = Set.of(
            LogicalTypeAnnotation.stringType(), LogicalTypeAnnotation.enumType(), LogicalTypeAnnotation.jsonType());

    static ParquetTypes of(Type field) {
        return field.isRepetition(Type.Repetition.REPEATED) ? arrayOf(ofOne(field)) : ofOne(field);
    }

    /** Spark refuses nanoseconds and the rarer annotations. */
    static boolean isCommon(Type field) {
        if (!field.isPrimitive()) {
            return field.asGroupType().getFields().stream().allMatch(ParquetTypes::isCommon);
        }
        LogicalTypeAnnotation annotation = field.getLogicalTypeAnnotation();
        return annotation == null
                || TEXT.contains(annotation)
                || annotation instanceof IntLogicalTypeAnnotation
                || annotation instanceof DecimalLogicalTypeAnnotation
                || annotation.equals(LogicalTypeAnnotation.dateType())
                || (annotation instanceof TimestampLogicalTypeAnnotation timestamp
                        && timestamp.getUnit() != LogicalTypeAnnotation.TimeUnit.NANOS);
    }

    private static ParquetTypes ofOne(Type field) {
        if (field.isPrimitive()) {
            return ofPrimitive(field.asPrimitiveType());
        }
        GroupType group = field.asGroupType();
        LogicalTypeAnnotation annotation = group.getLogicalTypeAnnotation();
        if (group.getFieldCount() != 1 || !group.getType(0).isRepetition(Type.Repetition.REPEATED)) {
            return ofStruct(group);
        }
        Type repeated = group.getType(0);
        int parts = repeated.isPrimitive() ? 0 : repeated.asGroupType().getFieldCount();
        if (LogicalTypeAnnotation.listType().equals(annotation)) {
            // By the format's rules for older writers, the repeated field may itself be the element.
            boolean isElement = parts != 1
                    || repeated.getName().equals("array")
                    || repeated.getName().equals(group.getName() + "_tuple");
            return onlyField(arrayOf(
                    isElement
                            ? ofOne(repeated)
                            : onlyField(of(repeated.asGroupType().getType(0)))));
        }
        if (parts == 2
                && (LogicalTypeAnnotation.mapType().equals(annotation)
                        || annotation instanceof MapKeyValueTypeAnnotation)) {
            ParquetTypes entry = ofStruct(repeated.asGroupType());
            return onlyField(
                    new ParquetTypes(SqlType.map(entry.type.part(0), entry.type.part(1)), arrayOf(entry).value));
        }
        return ofStruct(group);
    }

    static ParquetTypes ofStruct(GroupType group) {
        List<ParquetTypes> parts =
                group.getFields().stream().map(ParquetTypes::of).toList();
        List<Field> fields = IntStream.range(0, parts.size())
                .mapToObj(i -> new Field(group.getFieldName(i), parts.get(i).type))
                .toList();
        return new ParquetTypes(SqlType.struct(fields), gathered -> {
            @Nullable Object[] values = (Object[]) gathered;
            for (int i = 0; i < values.length; i++) {
                values[i] = parts.get(i).orNull(values[i]);
            }
            return values;
        });
    }

    private @Nullable Object orNull(@Nullable Object gathered) {
        return gathered == null ? null : value.apply(gathered);
    }

    private static ParquetTypes onlyField(ParquetTypes field) {
        return new ParquetTypes(field.type, group -> field.orNull(((Object[]) group)[0]));
    }

    private static ParquetTypes arrayOf(ParquetTypes element) {
        return new ParquetTypes(
                SqlType.array(element.type),
                repeated -> ((ParquetRecords.Repeated) repeated)
                        .items().stream().map(element.value).toArray());
    }

    static ParquetTypes ofPrimitive(PrimitiveType field) {
        LogicalTypeAnnotation annotation = field.getLogicalTypeAnnotation();
        if (LogicalTypeAnnotation.unknownType().equals(annotation)) {
            return scalar(Kind.NULL, raw -> raw);
        }
        if (annotation instanceof DecimalLogicalTypeAnnotation decimal) {
            return new ParquetTypes(
                    SqlType.decimal(decimal.getPrecision(), decimal.getScale()),
                    raw -> raw instanceof byte[] bytes
                            ? new BigDecimal(new BigInteger(bytes), decimal.getScale())
                            : BigDecimal.valueOf(((Number) raw).longValue(), decimal.getScale()));
        }
        if (annotation instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
            return new ParquetTypes(
                    SqlType.sized(Kind.UNSIGNED, integer.getBitWidth() / 8),
                    raw -> raw instanceof Integer narrow ? (Object) Integer.toUnsignedLong(narrow) : raw);
        }
        if (annotation instanceof IntLogicalTypeAnnotation integer && integer.getBitWidth() < 32) {
            return integer.getBitWidth() == 8
                    ? scalar(Kind.TINYINT, raw -> ((Integer) raw).byteValue())
                    : scalar(Kind.SMALLINT, raw -> ((Integer) raw).shortValue());
        }
        if (annotation instanceof TimestampLogicalTypeAnnotation timestamp) {
            ChronoUnit unit = ChronoUnit.valueOf(timestamp.getUnit().name());
            return scalar(
                    timestamp.isAdjustedToUTC() ? Kind.TIMESTAMP_LTZ : Kind.TIMESTAMP,
                    raw -> Instant.EPOCH.plus((Long) raw, unit));
        }
        if (annotation instanceof TimeLogicalTypeAnnotation time) {
            ChronoUnit unit = ChronoUnit.valueOf(time.getUnit().name());
            return scalar(Kind.TIME, raw -> Duration.of(((Number) raw).longValue(), unit));
        }
        if (LogicalTypeAnnotation.dateType().equals(annotation)) {
            return scalar(Kind.DATE, raw -> LocalDate.ofEpochDay((Integer) raw));
        }
        if (LogicalTypeAnnotation.float16Type().equals(annotation)) {
            return scalar(Kind.FLOAT, raw -> halfFloat((byte[]) raw));
        }
        return switch (field.getPrimitiveTypeName()) {
            case BOOLEAN -> scalar(Kind.BOOLEAN, raw -> raw);
            case INT32 -> scalar(Kind.INT, raw -> raw);
            case INT64 -> scalar(Kind.BIGINT, raw -> raw);
            case FLOAT -> scalar(Kind.FLOAT, raw -> raw);
            case DOUBLE -> scalar(Kind.DOUBLE, raw -> raw);
            case INT96 -> scalar(Kind.TIMESTAMP_LTZ, raw -> julianInstant(Text.of((byte[]) raw)));
            case BINARY, FIXED_LEN_BYTE_ARRAY ->
                scalar(
                        LogicalTypeAnnotation.uuidType().equals(annotation)
                                ? Kind.UUID
                                : annotation != null && TEXT.contains(annotation) ? Kind.STRING : Kind.BINARY,
                        raw -> raw);
        };
    }

    private static ParquetTypes scalar(Kind kind, UnaryOperator<Object> value) {
        return new ParquetTypes(SqlType.of(kind), value);
    }

    /** Eight bytes of nanoseconds, then four of the Julian day. */
    static Instant julianInstant(Text int96) {
        long day = Words.get(int96.array(), int96.from() + Integer.BYTES) >> Integer.SIZE;
        return Instant.ofEpochSecond((day - JULIAN_DAY_OF_EPOCH) * 86_400, Words.get(int96.array(), int96.from()));
    }

    private static float halfFloat(byte[] bytes) {
        int exponent = bytes[1] >> 2 & 31;
        int fraction = (bytes[1] & 3) << 8 | bytes[0] & 0xff;
        float magnitude = exponent == 31
                ? fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN
                : exponent == 0
                        ? Math.scalb((float) fraction, -24)
                        : Math.scalb((float) (1024 + fraction), exponent - 25);
        return bytes[1] < 0 ? -magnitude : magnitude;
    }
}
