package io.bytea.internal.sql.expression;

import io.bytea.internal.codec.Results;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a type, and writes the engine's names for the databases' own. */
public record TypeNames(Tokens tokens, Edits edits, Dialect dialect) {
    /** A binary type of Vertica's, with the length that it has if none is written. */
    public record Sized(boolean padded, int defaultLength, int lastWord) {}

    /** Deeper types are left to the engine. */
    private static final int MAX_DEPTH = 100;

    private static final Map<String, String> ALIASES = Map.of(
            "int2", "SMALLINT",
            "int4", "INT",
            "int8", "BIGINT",
            "float4", "FLOAT",
            "float8", "DOUBLE",
            "bool", "BOOLEAN",
            "text", "STRING");

    /** Returns the last token of the type that starts here. */
    public int end(int first) {
        return walk(first, new Edits(tokens), 0);
    }

    /** Whether the engine would not know the type as it is written. */
    boolean isForeign(int first) {
        return foreignWords(first).findAny().isPresent();
    }

    /** Whether the type has BYTEA or TEXT among its parts. */
    boolean holdsBytesOrText(int first) {
        return foreignWords(first)
                .anyMatch(word ->
                        tokens.isAny(word, "bytea", "text") || sized(word).isPresent());
    }

    private Stream<Integer> foreignWords(int first) {
        Edits trial = new Edits(tokens);
        walk(first, trial, 0);
        return trial.replaced().stream();
    }

    /** Translates the type that starts here, nested ones too, and returns its last token. */
    public int translate(int first) {
        return walk(first, edits, 0);
    }

    /** Translates a column's type that an engine lacks, or means something else by. Takes the type's first and last tokens. */
    public void translateStored(int first, int last) {
        if (tokens.isAny(first, "uuid", "json", "jsonb")) {
            edits.replace(first, first, "STRING");
        } else if (tokens.isAny(first, "timestamp", "timestamptz") && !tokens.is(last, "]")) {
            boolean zoned = isZoned(first);
            String precision = tokens.is(first + 1, "(") ? tokens.text(first + 2) : "6";
            edits.replace(first, last, dialect.engine().timestampType(zoned, precision));
        }
    }

    private int walk(int first, Edits out, int depth) {
        boolean nests = depth < MAX_DEPTH
                && (tokens.is(first + 1, "<")
                        ? tokens.isAny(first, "array", "map", "struct", "row", "multiset")
                        : tokens.is(first + 1, "(") && tokens.is(first, "row"));
        int last = nests ? walkParts(first, out, depth) : walkSimple(first, out);
        while (tokens.is(last + 1, "[") && tokens.is(last + 2, "]")) {
            out.replace(last + 1, last + 2, "");
            last += 2;
            out.wrap(first, last, "ARRAY<", ">");
        }
        return last;
    }

    private int walkParts(int first, Edits out, int depth) {
        boolean named = tokens.isAny(first, "struct", "row");
        int at = first + 1;
        while (at < tokens.size() && !tokens.isAny(at, ">", ")")) {
            boolean partFollows = (at == first + 1 || tokens.is(at, ",")) && tokens.isName(at + 1);
            int type = at + (!named ? 1 : tokens.is(at + 2, ":") ? 3 : 2);
            at = partFollows && tokens.isName(type) ? walk(type, out, depth + 1) + 1 : at + 1;
        }
        return Math.min(at, tokens.size() - 1);
    }

    private int walkSimple(int first, Edits out) {
        int lastWord = lastWord(first);
        boolean hasLength = tokens.is(lastWord + 1, "(");
        int last = hasLength ? tokens.skip(lastWord + 1) - 1 : lastWord;
        String binary = dialect.engine().binaryType();
        Optional<Sized> varying = sized(first).filter(type -> dialect.isVertica() && !type.padded());
        if (varying.isPresent()) {
            // Spark has no type that holds a length.
            out.replace(
                    first,
                    last,
                    !dialect.engineHas(Feature.BINARY_LENGTHS) ? binary : "VARBINARY(" + length(varying.get()) + ")");
        } else if (tokens.is(first, "bytea")) {
            out.replace(first, first, binary);
        } else if (tokens.isAny(first, "float", "float4") && tokens.isStrict(first)) {
            // The engines' FLOAT has 4 bytes. Spark may translate a function's text again, so it gets REAL for those.
            boolean isReal = tokens.is(first, "float4")
                    || (hasLength && tokens.text(first + 2).matches("1?\\d|2[0-4]"));
            out.replace(
                    first,
                    last,
                    isReal ? Objects.requireNonNullElse(dialect.engine().typeName("real", false), "REAL") : "DOUBLE");
        } else if (tokens.is(first, "timestamp") && !isZoned(first) && tokens.isStrict(first)) {
            out.replace(
                    first,
                    endOfTimeWords(first, last),
                    dialect.engine().timestampType(false, hasLength ? tokens.text(first + 2) : "6"));
        } else if (!hasLength && tokens.isAny(first, "numeric", "decimal") && dialect.isSet() && !dialect.stored()) {
            // To the engines it has no fraction. An older view has columns of that type, and keeps it.
            out.replace(first, first, dialect.database().bareNumeric());
        } else {
            String name = tokens.lowerCase(first) + (lastWord > first ? " " + tokens.lowerCase(lastWord) : "");
            String engines = ALIASES.containsKey(name)
                    ? ALIASES.get(name)
                    : dialect.engine().typeName(name, hasLength);
            if (engines != null) {
                out.replace(first, lastWord, engines);
            }
        }
        return endOfTimeWords(first, last);
    }

    private int lastWord(int first) {
        boolean twoWords = (tokens.isAny(first, "character", "binary", "bit") && tokens.is(first + 1, "varying"))
                || (tokens.is(first, "double") && tokens.is(first + 1, "precision"))
                || (tokens.is(first, "long") && tokens.is(first + 1, "varbinary"));
        return twoWords ? first + 1 : first;
    }

    private int endOfTimeWords(int first, int last) {
        if (tokens.isAny(first, "time", "timestamp") && tokens.isAny(last + 1, "with", "without")) {
            int time = last + (tokens.is(last + 2, "local") ? 3 : 2);
            return tokens.is(time, "time") && tokens.is(time + 1, "zone") ? time + 1 : last;
        }
        int end = last;
        while (tokens.is(first, "interval")
                && tokens.isAny(end + 1, "year", "month", "day", "hour", "minute", "second", "to")) {
            end = tokens.is(end + 2, "(") ? tokens.skip(end + 2) - 1 : end + 1;
        }
        return end;
    }

    boolean isZoned(int first) {
        int with = tokens.is(first + 1, "(") ? tokens.skip(first + 1) : first + 1;
        return tokens.is(first, "timestamptz") || (tokens.is(first, "timestamp") && tokens.is(with, "with"));
    }

    boolean isVarchar(int first) {
        return tokens.is(first, "varchar") || (tokens.is(first, "character") && tokens.is(first + 1, "varying"));
    }

    /** Returns the type if it takes a length. Outside Vertica's dialect, that is BINARY and VARBINARY alone. */
    public Optional<Sized> sized(int first) {
        int lastWord = lastWord(first);
        boolean padded = tokens.is(first, "binary") && lastWord == first;
        boolean isLong = tokens.is(first, "long") && lastWord > first;
        boolean binary = dialect.isVertica()
                ? isLong || tokens.isAny(first, "binary", "varbinary", "raw", "bytea")
                : padded || tokens.is(first, "varbinary");
        return binary ? Optional.of(new Sized(padded, padded ? 1 : isLong ? 1 << 20 : 80, lastWord)) : Optional.empty();
    }

    public int length(Sized type) {
        int open = type.lastWord() + 1;
        if (!tokens.is(open, "(")) {
            return type.defaultLength();
        }
        String digits = tokens.text(open + 1);
        boolean number = digits.matches("[0-9]{1,10}") && tokens.is(open + 2, ")");
        if (!number || Long.parseLong(digits) < 1 || Long.parseLong(digits) > Results.MAX_SIZE) {
            throw tokens.error(
                    open + 1,
                    "the length of " + (type.padded() ? "binary" : "varbinary") + " must be at least 1 and at most "
                            + Results.MAX_SIZE);
        }
        return Integer.parseInt(digits);
    }
}
