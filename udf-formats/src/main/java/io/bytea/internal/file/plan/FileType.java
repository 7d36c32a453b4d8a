package io.bytea.internal.file.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.internal.file.io.Compression;
import io.bytea.internal.function.Choices;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of the {@code type} option, with what must be known of each before a file is read. */
@SuppressWarnings("ImmutableEnumChecker") // The collections are immutable.
public enum FileType {
    // A text file may start with the letters of a signature, so each signature has a byte that text does not.
    PARQUET(List.of("parquet"), "PAR1[\\x00-\\x08\\x15]", Trait.COLUMNAR),
    ORC(List.of("orc"), "(?s)ORC.{0,40}[\\x00-\\x08\\x0e-\\x1a]", Trait.COLUMNAR),
    CSV(List.of("csv"), null, Trait.DELIMITED, Trait.QUOTES, Trait.MANY_WRITERS),
    TSV(List.of("tsv"), null, Trait.DELIMITED, Trait.QUOTES, Trait.MANY_WRITERS),
    JSON(List.of("json", "jsonl", "ndjson"), null, Trait.MANY_WRITERS),
    POSTGRES(List.of(), null, Trait.DELIMITED, Trait.FROM_POSTGRES),
    POSTGRES_BINARY(List.of(), "PGCOPY\n\\xff\r\n\\x00", Trait.ONE_SPLIT, Trait.FROM_POSTGRES),
    PG_DUMP(List.of(), "PGDMP\\x01|--\r?\n-- PostgreSQL database (cluster )?dump\r?\n", Trait.FROM_POSTGRES),
    VERTICA(List.of(), null, Trait.DELIMITED, Trait.QUOTES),
    NATIVE(List.of(), "NATIVE\n\\xff\r\n\\x00", Trait.ONE_SPLIT);

    /** What decides how options apply to a type. */
    public enum Trait {
        COLUMNAR,
        /** Text in lines and fields. */
        DELIMITED,
        /** Takes the options for quotes, escapes and terminators. */
        QUOTES,
        /** Many programs write it, each with its own encoding of bytes. It may have a header. */
        MANY_WRITERS,
        /** Binary, with nothing that marks where a record starts. */
        ONE_SPLIT,
        /** The option {@code type} may be just {@code postgres}. */
        FROM_POSTGRES
    }

    static final Choices<FileType> NAMES = Choices.of("type", values());

    private final List<String> extensions;
    private final @Nullable Pattern signature;

    private final Set<Trait> traits;

    FileType(List<String> extensions, @Nullable String signature, Trait... traits) {
        this.extensions = extensions;
        this.signature = signature == null ? null : Pattern.compile(signature);
        this.traits = Set.of(traits);
    }

    /** Null for text, which has no signature. */
    public static @Nullable FileType ofContent(byte[] start) {
        String text = new String(start, ISO_8859_1);
        return find(
                type -> type.signature != null && type.signature.matcher(text).lookingAt());
    }

    static @Nullable FileType ofName(String path) {
        String name = Compression.withoutSuffix(path.toLowerCase(Locale.ROOT));
        return find(type -> type.extensions.contains(name.substring(name.lastIndexOf('.') + 1)));
    }

    private static @Nullable FileType find(Predicate<FileType> test) {
        return Stream.of(values()).filter(test).findFirst().orElse(null);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** For the name of a file that is written. */
    public String extension() {
        return !extensions.isEmpty() ? "." + extensions.get(0) : has(Trait.ONE_SPLIT) ? ".bin" : ".copy";
    }
}
