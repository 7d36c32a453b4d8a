package io.bytea.internal.sql.statement;

import io.bytea.internal.sql.statement.Statement.BadRows;
import io.bytea.internal.sql.statement.Statement.Computed;
import io.bytea.internal.sql.statement.Statement.CopyFrom;
import io.bytea.internal.sql.statement.Statement.Entry;
import io.bytea.internal.sql.statement.Statement.Filler;
import io.bytea.internal.sql.statement.Statement.Input;
import io.bytea.internal.sql.statement.Statement.Loaded;
import io.bytea.internal.sql.statement.Statement.Projection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Vertica's {@code COPY}, after that word. */
final class VerticaCopy {
    private static final String LOAD_AS_TEXT = "load the text into a FILLER, and compute the column from it with AS";
    private static final Map<String, String> WORKAROUNDS = Map.ofEntries(
            Map.entry(
                    "parser",
                    "use the default parser with DELIMITER and ENCLOSED BY, or a table on the bytea source for CSV and JSON"),
            Map.entry("source", "write the source's output to a file, and load that"),
            Map.entry("filter", "gzip, bzip2 and zstd need none; for any other, unpack the file first"),
            Map.entry("lzo", "unpack the file first"),
            Map.entry("vertica", "export the table to a file, and load that"),
            Map.entry(
                    "partition", "declare the partition columns in a table on the bytea source, and INSERT from that"));
    private static final String[] NEED_A_FILLER =
            "fixedwidth colsizes trim collectionopen collectionclose collectiondelimiter collectionnullelement collectionenclose"
                    .split(" ");

    private final TokenCursor in;
    /** Any {@code written-by} turns off the guesses about a file, which Vertica does not make. */
    private final Map<String, String> options = new HashMap<>(
            Map.of("type", "vertica", "too-long", "truncate", "skip-blank-lines", "true", "written-by", "firebolt"));

    private final Set<String> given = new HashSet<>();
    private final List<String> rejectFolders = new ArrayList<>();
    private List<String> rejectTable = List.of();
    private boolean aborts;

    private VerticaCopy(TokenCursor in) {
        this.in = in;
    }

    static CopyFrom from(TokenCursor in) {
        return withoutTable(in, in.qualifiedName());
    }

    /** Reads on from where the table's name would end. */
    static CopyFrom withoutTable(TokenCursor in, List<String> table) {
        return new VerticaCopy(in).parse(table);
    }

    private CopyFrom parse(List<String> table) {
        List<Entry> entries = in.is("(") ? in.parenthesizedList(this::entry) : List.of();
        if (in.accept("column", "option")) {
            in.parenthesizedList(this::entry);
        }
        refuseKnown();
        in.expect("from");
        refuseKnown();
        in.accept("local");

        List<Input> inputs = in.accept("stdin") ? List.of() : in.list(this::input);
        while (!in.atEnd()) {
            option();
        }
        if (aborts) {
            options.remove("max-total-rejects");
        }
        BadRows badRows = aborts
                ? BadRows.fail("Nothing was loaded; without ABORT ON ERROR the other rows are")
                : new BadRows(true, rejectFolders, rejectTable, "With this row, REJECTMAX is reached");
        return new CopyFrom(table, entries, inputs, "", FileOptions.of(options, true), null, badRows);
    }

    private Entry entry() {
        String name = in.name();
        if (in.accept("as")) {
            return new Computed(name, in.expression());
        }
        Entry entry = Loaded.of(name);
        while (in.isName()) {
            int place = in.position();
            if (in.accept("filler")) {
                entry = new Filler(name, in.type());
            } else if (in.accept("format")) {
                String format = in.string().toLowerCase(Locale.ROOT);
                if (!List.of("hex", "octal", "bitstring").contains(format)) {
                    throw in.unsupported(place, "a FORMAT other than 'hex', 'octal' and 'bitstring'", LOAD_AS_TEXT);
                }
                options.put(FileOptions.key(name, "format"), format);
            } else if (in.isAny("delimiter", "null", "enclosed", "escape", "enforcelength", "trim")) {
                throw in.unsupported(
                        place,
                        in.name().toUpperCase(Locale.ROOT) + " for one column",
                        "give it after FROM, for all of them");
            } else {
                throw in.unknown(place);
            }
        }
        return entry;
    }

    private Input input() {
        Input input = Globs.ofPath(in.string());
        while (acceptNodes() || acceptCompression()) {
            // Tasks go where the engine sends them, and a file's first bytes tell its compression.
        }
        return input;
    }

    private boolean acceptCompression() {
        return Stream.of("gzip", "bzip", "zstd", "uncompressed").anyMatch(in::accept);
    }

    private boolean acceptNodes() {
        int place = in.position();
        if (in.accept("on", "each", "node")) {
            throw in.unsupported(place, "ON EACH NODE", "put the nodes' files in one shared folder, and load that");
        }
        if (!in.accept("on")) {
            return false;
        }
        if (!in.accept("any", "node")) {
            in.skip();
        }
        return true;
    }

    private void refuseKnown() {
        int place = in.position();
        in.accept("with");
        if (in.isAny(NEED_A_FILLER) || WORKAROUNDS.keySet().stream().anyMatch(in::is)) {
            String word = in.word();
            throw in.unsupported(place, word.toUpperCase(Locale.ROOT), WORKAROUNDS.getOrDefault(word, LOAD_AS_TEXT));
        }
    }

    private void option() {
        refuseKnown();
        int place = in.position();
        if (acceptNodes() || acceptCompression()) {
            return;
        }
        String word = in.word();
        switch (word) {
            case "native", "parquet", "orc" -> type(place, word);
            case "delimiter" -> put(place, "delimiter", character("as"));
            case "escape" -> put(place, "escape", character("as"));
            case "enclosed" -> put(place, "quote", character("by"));
            case "null" -> {
                in.accept("as");
                put(place, "null", in.string());
            }
            case "no" -> {
                if (!in.accept("commit")) {
                    in.expect("escape");
                    put(place, "escape", "none");
                }
            }
            case "record" -> {
                in.expect("terminator");
                put(place, "terminator", in.string());
            }
            case "date_order" -> put(place, "date-order", in.value());
            case "skip" -> skip(place);
            case "trailing" -> {
                in.expect("nullcols");
                put(place, "missing-fields", "null");
            }
            case "enforcelength" -> put(place, "too-long", "reject");
            case "abort" -> {
                in.expect("on", "error");
                aborts = true;
            }
            case "rejectmax" -> {
                long count = in.number();
                put(place, "max-total-rejects", count == 0 ? null : Long.toString(count - 1));
            }
            case "rejected" -> {
                in.expect("data");
                if (in.accept("as", "table")) {
                    rejectTable = in.qualifiedName();
                } else {
                    rejectFolder();
                }
            }
            case "exceptions" -> rejectFolder();
            case "stream" -> {
                in.expect("name");
                in.string();
            }
            case "error" -> throw in.unsupported(place, "ERROR TOLERANCE", "load each path with a COPY of its own");
            case "direct", "auto", "trickle" -> {}
            default -> {
                in.moveTo(place);
                throw in.unknown(place);
            }
        }
    }

    private void type(int place, String type) {
        if (in.is("varchar") || (in.is("(") && !in.accept("(", ")"))) {
            throw in.unsupported(
                    place,
                    type.toUpperCase(Locale.ROOT) + (in.is("(") ? " with parameters" : " VARCHAR"),
                    "leave them out, or export the data as delimited text");
        }
        put(place, "type", type);
    }

    private void skip(int place) {
        if (in.is("bytes")) {
            throw in.unsupported(place, "SKIP BYTES", "SKIP n passes over whole records");
        }
        put(place, "skip", Long.toString(in.number()));
    }

    /** Null for the empty string, which means that there is no such character. */
    private @Nullable String character(String noise) {
        in.accept(noise);
        int place = in.position();
        String text = in.string();
        if (text.isEmpty() && noise.equals("by")) {
            return null;
        }
        if (!text.matches("[\\x01-\\x7f]")) {
            throw in.error(place, "expected one ASCII character; write a tab as E'\\t'");
        }
        return text;
    }

    private void rejectFolder() {
        rejectFolders.add(in.string());
        acceptNodes();
    }

    private void put(int place, String option, @Nullable String value) {
        if (!given.add(option)) {
            throw in.error(place, "this clause repeats or contradicts an earlier one");
        }
        if (value != null) {
            options.put(option, value);
        }
    }

    /** Reads on after {@code CREATE PROJECTION}. What follows the query only concerns Vertica's storage. */
    static Projection projection(TokenCursor in) {
        in.accept("if", "not", "exists");
        in.qualifiedName();
        List<String> columns = in.is("(") ? in.parenthesizedList(in::expression) : List.of();
        in.expect("as");
        String query = in.query("segmented", "unsegmented", "ksafe");
        return new Projection(
                query,
                columns.stream().anyMatch(column -> column.regionMatches(true, 0, "grouped", 0, 7))
                        ? 0
                        : columns.size());
    }
}
