package io.bytea.internal.file.plan;

import io.bytea.internal.file.plan.FileType.Trait;
import org.jspecify.annotations.Nullable;

/** The values of the option {@code written-by}. */
public enum WrittenBy {
    POSTGRES,
    FIREBOLT,
    SPARK,
    FLINK,
    DUCKDB,
    PANDAS,
    MYSQL,
    SQLSERVER;

    /** Null for the file type's own rule. */
    @Nullable
    BytesFormat bytesIn(FileType type) {
        if (!type.has(Trait.MANY_WRITERS)) {
            return null;
        }
        return switch (this) {
            case POSTGRES, FIREBOLT -> null;
            case SPARK -> type == FileType.JSON ? BytesFormat.BASE64 : BytesFormat.SPARK;
            case FLINK -> BytesFormat.BASE64;
            case DUCKDB -> BytesFormat.DUCKDB;
            case PANDAS -> type == FileType.JSON ? BytesFormat.RAW : BytesFormat.PYTHON;
            case SQLSERVER -> type == FileType.JSON ? BytesFormat.BASE64 : BytesFormat.HEX;
            case MYSQL -> {
                if (type == FileType.JSON) {
                    throw LoadOptions.invalid(
                            "the option written-by can be mysql only for the text of SELECT ... INTO OUTFILE; for JSON set the option format");
                }
                yield BytesFormat.RAW;
            }
        };
    }
}
