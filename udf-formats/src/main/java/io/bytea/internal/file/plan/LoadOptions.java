package io.bytea.internal.file.plan;

import static io.bytea.internal.file.plan.OptionValues.choice;
import static io.bytea.internal.file.plan.OptionValues.count;
import static io.bytea.internal.file.plan.OptionValues.flag;
import static io.bytea.internal.file.plan.OptionValues.isSecond;
import static io.bytea.internal.file.plan.OptionValues.size;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.plan.FileType.Trait;
import io.bytea.internal.function.Charsets;
import io.bytea.internal.function.Choices;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The options of a load or an export that concern whole files, checked. An option that is null takes its default from the file's type. */
public record LoadOptions(
        @Nullable FileType type,
        @Nullable WrittenBy writtenBy,
        @Nullable BytesFormat format,
        DumpOptions dump,
        Compression compression,
        boolean truncate,
        @Nullable String delimiter,
        @Nullable String nullMarker,
        @Nullable Quotes quotes,
        @Nullable String escape,
        long skip,
        @Nullable Boolean skipBlankLines,
        Header header,
        @Nullable String encoding,
        boolean missingAsNull,
        Splitting split,
        @Nullable String rejects,
        long maxRejects,
        int maxRecordSize,
        @Nullable DateOrder dateOrder,
        Infinity infinity,
        @Nullable String quote,
        @Nullable String terminator,
        @Nullable Boolean emptyAsNull,
        boolean missingFieldsAsNull,
        boolean dropsExtraFields,
        @Nullable Pattern pathRegex,
        boolean rejectsOnlyValues,
        long maxTotalRejects,
        @Nullable String advice,
        @Nullable String fileLabel)
        implements Serializable {
    /** Which characters quote a field. */
    public enum Quotes {
        BOTH,
        DOUBLE,
        NONE
    }

    /** Whether a file has a line of names. */
    public enum Header {
        AUTO,
        TRUE,
        FALSE,
        /** The first line has just the declared names, in their order. */
        MATCH
    }

    /** Whether tasks share a file of delimited text. */
    public enum Splitting {
        /** Where it is safe or can be checked. */
        AUTO,
        /** On the user's promise that each line is a record. */
        TRUE,
        FALSE
    }

    /** How to read a date such as 01/02/2024. */
    public enum DateOrder {
        DMY,
        MDY
    }

    /** What becomes of an infinite date or timestamp, and of a decimal that is infinite or NaN. */
    public enum Infinity {
        ERROR,
        NULL,
        /** The first moment of the year 1, or the last of 9999. */
        CLAMP
    }

    /** The compressions that are written. */
    private enum Written {
        NONE,
        GZIP,
        ZSTD,
        BZIP2
    }

    /** Set by a {@code COPY}, whose user wrote clauses and not options: how the error for a bad row ends. */
    public static final String ADVICE = "statement.advice";

    /** Set by a {@code COPY}: what errors call the file. */
    public static final String FILE_LABEL = "statement.file-label";

    public static final List<String> NAMES =
            List.of(("type written-by format table compression too-long delimiter null quotes escape skip "
                            + "skip-blank-lines header encoding missing-columns split rejects max-rejects max-record-size "
                            + "date-order quote terminator empty-as-null missing-fields extra-fields path-regex rejects-for "
                            + "max-total-rejects infinity database schema-file wide-numerics")
                    .split(" "));
    private static final Pattern SCHEME_AND_HOST = Pattern.compile("^[a-zA-Z][\\w+.-]*:(//[^/]*)?");
    private static final Pattern COPY_TEXT_NAME = Pattern.compile("(?i)\\.(tsv|txt|copy)$");

    public static LoadOptions of(Map<String, String> given) {
        Map<String, String> lowerCase = new HashMap<>();
        given.forEach((key, value) -> lowerCase.put(key.toLowerCase(Locale.ROOT), value));
        return parse(lowerCase);
    }

    public String label(String path) {
        return Objects.requireNonNullElse(fileLabel, path);
    }

    public boolean mayRead(FileType wanted) {
        return type == null || type == wanted;
    }

    /** The first bytes come before the name, and must agree with the option. */
    public FileType typeOf(String path, byte[] start) {
        FileType signed = FileType.ofContent(start);
        if (signed != null
                && type != null
                && signed != type
                && !(type == FileType.POSTGRES && signed.has(Trait.FROM_POSTGRES))) {
            throw invalid("the file is of type " + Choices.nameOf(signed) + ", not " + Choices.nameOf(type)
                    + "; set the option type to that, or leave it out");
        }
        FileType found = signed != null ? signed : typeByName(path);
        if (found == null) {
            throw invalid("the name does not tell the file's type; set the option type to one of: " + FileType.NAMES);
        }
        if (dump.table() != null && found != FileType.PG_DUMP) {
            throw invalid(
                    "the option table is for the output of pg_dump, and this file is of type " + Choices.nameOf(found));
        }
        return found;
    }

    private @Nullable FileType typeByName(String path) {
        if (type != null) {
            return type;
        }
        if ((writtenBy == WrittenBy.POSTGRES || writtenBy == WrittenBy.MYSQL)
                && COPY_TEXT_NAME.matcher(Compression.withoutSuffix(path)).find()) {
            return writtenBy == WrittenBy.POSTGRES ? FileType.POSTGRES : FileType.TSV;
        }
        return FileType.ofName(path);
    }

    /** Going by the option and the name. */
    public boolean mayBeDump(String path) {
        FileType named = typeByName(path);
        return named == null || named == FileType.POSTGRES || named == FileType.PG_DUMP;
    }

    /** Whether the option {@code path-regex} lets the file be read. It sees the path without a scheme or a host. */
    public boolean includes(String path) {
        return pathRegex == null || pathRegex.matcher(withoutHost(path)).matches();
    }

    public static String withoutHost(String path) {
        return SCHEME_AND_HOST.matcher(path).replaceFirst("");
    }

    /** Whether CSV has Firebolt's two kinds of quotes and two NULL markers, where other programs have one of each. */
    public boolean isFireboltsCsv() {
        return writtenBy == null || writtenBy == WrittenBy.FIREBOLT;
    }

    /** Whether cutting the file into splits is of use, going by its name. It is always safe. */
    public boolean isWorthSplitting(String path) {
        FileType found = typeByName(path);
        return !Compression.isNamedCompressed(path)
                && (found == null || !found.has(Trait.ONE_SPLIT))
                && (found == null || !found.has(Trait.DELIMITED) || split != Splitting.FALSE);
    }

    private static LoadOptions parse(Map<String, String> given) {
        for (String key : given.keySet()) {
            if (!NAMES.contains(key)
                    && !key.startsWith("column.")
                    && !key.startsWith(DumpOptions.TYPE_PREFIX)
                    && !Set.of(ADVICE, FILE_LABEL, DumpOptions.TARGET).contains(key)) {
                throw invalid(
                        "unknown option " + Excerpt.of(key) + "; did you mean " + Names.nearest(NAMES, key) + "?");
            }
        }
        String encoding = given.get("encoding");
        LoadOptions options = new LoadOptions(
                given.containsKey("type") ? FileType.NAMES.get(given.get("type")) : null,
                given.containsKey("written-by") ? choice(given, "written-by", WrittenBy.POSTGRES) : null,
                given.containsKey("format") ? BytesFormat.named("format", given.get("format")) : null,
                DumpOptions.parse(given),
                Compression.valueOf(choice(given, "compression", Written.NONE).name()),
                isSecond(given, "too-long", "reject", "truncate"),
                delimiter(given.get("delimiter")),
                given.get("null"),
                given.containsKey("quotes") ? choice(given, "quotes", Quotes.BOTH) : null,
                escape(given.get("escape")),
                count(given, "skip", 0),
                flag(given, "skip-blank-lines"),
                choice(given, "header", Header.AUTO),
                encoding == null ? null : Charsets.named(encoding).name(),
                isSecond(given, "missing-columns", "error", "null"),
                choice(given, "split", Splitting.AUTO),
                given.get("rejects"),
                count(given, "max-rejects", Long.MAX_VALUE),
                size(given.getOrDefault("max-record-size", "256 MiB")),
                given.containsKey("date-order") ? choice(given, "date-order", DateOrder.DMY) : null,
                choice(given, "infinity", Infinity.ERROR),
                OptionValues.character("quote", given.get("quote"), ""),
                given.get("terminator"),
                flag(given, "empty-as-null"),
                isSecond(given, "missing-fields", "error", "null"),
                isSecond(given, "extra-fields", "error", "drop"),
                OptionValues.regex("path-regex", given.get("path-regex")),
                isSecond(given, "rejects-for", "rows", "values"),
                count(given, "max-total-rejects", Long.MAX_VALUE),
                given.get(ADVICE),
                given.get(FILE_LABEL));
        options.checkTogether(given.keySet());
        return options;
    }

    private void checkTogether(Set<String> given) {
        boolean hasQuotes = type != null && type.has(Trait.QUOTES);
        for (String key : List.of("escape", "quote", "terminator")) {
            if (given.contains(key) && !hasQuotes) {
                throw invalid("the option " + key + " is for types csv, tsv and vertica only; set the option type too");
            }
        }
        if (terminator != null
                && (terminator.isEmpty() || !terminator.chars().allMatch(character -> character < 0x80))) {
            throw invalid("the option terminator must be one or more ASCII characters");
        }
        if (header == Header.TRUE && type != null && type.has(Trait.DELIMITED) && !type.has(Trait.MANY_WRITERS)) {
            throw invalid(
                    "the option header is for types csv and tsv only, unless it is match; set skip to 1 to pass over a first line");
        }
        for (String key : List.of("max-rejects", "max-total-rejects", "rejects-for")) {
            if (given.contains(key) && rejects == null) {
                throw invalid("the option " + key + " needs the option rejects, a folder for the bad rows");
            }
        }
    }

    private static @Nullable String delimiter(@Nullable String value) {
        if (value != null && (value.isEmpty() || value.contains("\n") || value.contains("\r"))) {
            throw invalid("the option delimiter cannot be empty, or hold a line end");
        }
        // Flink SQL has no short way to write a tab.
        return "\\t".equals(value) || "tab".equalsIgnoreCase(value) ? "\t" : value;
    }

    /** Empty for none. */
    private static @Nullable String escape(@Nullable String value) {
        return "none".equalsIgnoreCase(value) ? "" : OptionValues.character("escape", value, ", or none");
    }

    public static ByteaException invalid(String message) {
        return SqlState.INVALID_PARAMETER_VALUE.error(message);
    }
}
