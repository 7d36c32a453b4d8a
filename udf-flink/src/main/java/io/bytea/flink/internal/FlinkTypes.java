package io.bytea.flink.internal;

import static org.apache.flink.table.types.logical.utils.LogicalTypeChecks.getLength;
import static org.apache.flink.table.types.logical.utils.LogicalTypeChecks.getPrecision;
import static org.apache.flink.table.types.logical.utils.LogicalTypeChecks.getScale;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.RowType;

/** Converts between Flink's types and {@link SqlType}. */
public final class FlinkTypes {
    private FlinkTypes() {}

    public static SqlType of(LogicalType type) {
        return type.isNullable() ? nullableType(type) : nullableType(type).notNull();
    }

    private static SqlType nullableType(LogicalType type) {
        List<LogicalType> parts = type.getChildren();
        return switch (type.getTypeRoot()) {
            case NULL, BOOLEAN, TINYINT, SMALLINT, BIGINT, FLOAT, DOUBLE, DATE ->
                SqlType.of(Kind.valueOf(type.getTypeRoot().name()));
            case INTEGER -> SqlType.INT;
            case DECIMAL -> SqlType.decimal(getPrecision(type), getScale(type));
            case CHAR, VARCHAR -> SqlType.TEXT;
            case BINARY -> SqlType.sized(Kind.FIXED_BINARY, getLength(type));
            case VARBINARY -> SqlType.sized(Kind.BINARY, getLength(type) == Integer.MAX_VALUE ? 0 : getLength(type));
            case TIME_WITHOUT_TIME_ZONE -> SqlType.of(Kind.TIME);
            case TIMESTAMP_WITHOUT_TIME_ZONE -> SqlType.sized(Kind.TIMESTAMP, lastDigit(type));
            case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> SqlType.sized(Kind.TIMESTAMP_LTZ, lastDigit(type));
            case ARRAY -> SqlType.array(of(parts.get(0)));
            case MAP -> SqlType.map(of(parts.get(0)), of(parts.get(1)));
            case MULTISET -> SqlType.map(of(parts.get(0)), SqlType.INT);
            case ROW ->
                SqlType.struct(((RowType) type)
                        .getFields().stream()
                                .map(field -> new Field(field.getName(), of(field.getType())))
                                .toList());
            case INTERVAL_YEAR_MONTH, INTERVAL_DAY_TIME -> SqlType.of(Kind.INTERVAL);
            default -> SqlType.OTHER;
        };
    }

    private static int lastDigit(LogicalType timestamp) {
        return (int) Math.pow(10, 9 - getPrecision(timestamp));
    }

    /** Returns the type of a column, whose values users see in their usual form. */
    public static DataType toColumn(SqlType type) {
        return DataTypes.of(toFlink(type).getLogicalType().copy(!type.required()));
    }

    /** Returns the type of a function's argument or result, whose values are in Flink's internal form. */
    public static DataType toFlink(SqlType type) {
        return switch (type.kind()) {
            case BINARY -> DataTypes.BYTES();
            case TINYINT -> DataTypes.TINYINT();
            case TIME -> DataTypes.TIME(3);
            case STRING -> DataTypes.STRING().toInternal();
            case ARRAY -> DataTypes.ARRAY(toFlink(type.part(0))).toInternal();
            case MAP ->
                DataTypes.MAP(toFlink(type.part(0)), toFlink(type.part(1))).toInternal();
            case DECIMAL -> DataTypes.DECIMAL(type.size(), type.scale()).toInternal();
            case FLOAT -> DataTypes.FLOAT();
            case DOUBLE -> DataTypes.DOUBLE();
            case SMALLINT -> DataTypes.SMALLINT();
            case INT -> DataTypes.INT();
            case BIGINT -> DataTypes.BIGINT();
            case BOOLEAN -> DataTypes.BOOLEAN();
            case DATE -> DataTypes.DATE();
            case TIMESTAMP -> DataTypes.TIMESTAMP(6);
            case TIMESTAMP_LTZ -> DataTypes.TIMESTAMP_LTZ(6).toInternal();
            default ->
                throw SqlState.FEATURE_NOT_SUPPORTED.error(
                        "no function of bytea's gives a value of type " + type + "; cast it to text or a number");
        };
    }
}
