package io.bytea.flink.internal.dialect.planner;

import io.bytea.internal.type.SqlType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.flink.sql.parser.type.ExtendedSqlCollectionTypeNameSpec;

/** Writes a type as Flink's parser would have read it. */
final class TypeSpecs {
    private static final int MICROSECONDS = 6;

    private TypeSpecs() {}

    static SqlTypeNameSpec of(SqlType type, SqlParserPos position) {
        return switch (type.kind()) {
            case ARRAY ->
                new ExtendedSqlCollectionTypeNameSpec(
                        of(type.part(0), position), true, SqlTypeName.ARRAY, false, position);
            case BINARY, FIXED_BINARY -> new SqlBasicTypeNameSpec(SqlTypeName.VARBINARY, Integer.MAX_VALUE, position);
            case STRING -> new SqlBasicTypeNameSpec(SqlTypeName.VARCHAR, Integer.MAX_VALUE, position);
            case DECIMAL -> new SqlBasicTypeNameSpec(SqlTypeName.DECIMAL, type.size(), type.scale(), position);
            case TIMESTAMP -> new SqlBasicTypeNameSpec(SqlTypeName.TIMESTAMP, MICROSECONDS, position);
            case TIMESTAMP_LTZ ->
                new SqlBasicTypeNameSpec(SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, MICROSECONDS, position);
            case INT -> new SqlBasicTypeNameSpec(SqlTypeName.INTEGER, position);
            default -> new SqlBasicTypeNameSpec(SqlTypeName.valueOf(type.kind().name()), position);
        };
    }
}
