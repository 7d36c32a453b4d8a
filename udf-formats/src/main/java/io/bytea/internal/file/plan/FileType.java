package io.bytea.internal.file.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.internal.file.io.Compression;
import io.bytea.internal.function.Choices;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values of the {@code type} option. */
public enum FileType {
    PARQUET,
    ORC,
    CSV,
    TSV,
    JSON,
    POSTGRES,
    POSTGRES_BINARY,
    PG_DUMP,
    VERTICA,
    NATIVE;

    static final Choices<FileType> NAMES = Choices.of("type", values());
    private static final Map<String, FileType> BY_EXTENSION =
            Map.of("parquet", PARQUET, "orc", ORC, "csv", CSV, "tsv", TSV, "json", JSON, "jsonl", JSON, "ndjson", JSON);

    /** As ISO-8859-1. A text may start with the letters of a signature, so each asks for a byte that is no text. */
    private static final Map<FileType, Pattern> SIGNATURES = Map.of(
            PARQUET,
            Pattern.compile("PAR1[\\x00-\\x08\\x15]"),
            ORC,
            Pattern.compile("(?s)ORC.{0,40}[\\x00-\\x08\\x0e-\\x1a]"),
            POSTGRES_BINARY,
            Pattern.compile("PGCOPY\n\\xff\r\n\\x00"),
            PG_DUMP,
            Pattern.compile("PGDMP\\x01|--\r?\n-- PostgreSQL database (cluster )?dump\r?\n"),
            NATIVE,
            Pattern.compile("NATIVE\n\\xff\r\n\\x00"));

    /** Null for text, which has no signature. */
    static @Nullable FileType ofContent(byte[] start) {
        String text = new String(start, ISO_8859_1);
        return SIGNATURES.entrySet().stream()
                .filter(entry -> entry.getValue().matcher(text).lookingAt())
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(null);
    }

    static @Nullable FileType ofName(String path) {
        String name = Compression.withoutSuffix(path.toLowerCase(Locale.ROOT));
        return BY_EXTENSION.get(name.substring(name.lastIndexOf('.') + 1));
    }

    boolean isPostgres() {
        return this == POSTGRES || this == POSTGRES_BINARY || this == PG_DUMP;
    }

    /** Whether nothing marks where its records start. */
    boolean isReadInOnePiece() {
        return this == NATIVE || this == POSTGRES_BINARY || this == PG_DUMP;
    }

    public boolean isColumnar() {
        return this == PARQUET || this == ORC;
    }
}
