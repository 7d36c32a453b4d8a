package io.bytea.internal.sql.statement;

import io.bytea.internal.sql.Translator;
import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.sql.statement.Statement.BadRows;
import io.bytea.internal.sql.statement.Statement.CopyFrom;
import io.bytea.internal.sql.statement.Statement.Entry;
import io.bytea.internal.sql.statement.Statement.ExternalTable;
import io.bytea.internal.sql.statement.Statement.Input;
import io.bytea.internal.sql.statement.Statement.Loaded;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Firebolt's and Vertica's {@code CREATE EXTERNAL TABLE}. */
final class ExternalTables {
    private final TokenCursor in;
    private final List<String> columns = new ArrayList<>();
    private final Map<String, String> options = new HashMap<>();

    private ExternalTables(TokenCursor in) {
        this.in = in;
    }

    /** Returns nothing for Spark's own statement of this name. */
    static Optional<Statement> parse(TokenCursor in, String sql, Dialect dialect) {
        boolean isVerticas = in.comes("as", "copy");
        if (!isVerticas && Stream.of("url", "object_pattern", "credentials").noneMatch(word -> in.comes(word, "="))) {
            return Optional.empty();
        }
        Dialect own = dialect.orElse(isVerticas ? Database.VERTICA : Database.FIREBOLT);
        return Optional.of(new ExternalTables(new TokenCursor(sql, own)).parse(sql, isVerticas, own));
    }

    private ExternalTable parse(String sql, boolean isVerticas, Dialect dialect) {
        in.expect("create", "external", "table");
        in.accept("if", "not", "exists");
        in.qualifiedName();
        in.parenthesizedList(this::column);
        // Blanks stand for the word, so that an error's place is the same in both texts.
        String definition = sql.substring(0, in.indexOf(1))
                + " ".repeat("external".length())
                + sql.substring(in.indexOf(1) + "external".length(), in.indexOf(in.position() - 1) + 1);
        Translation translated = Translator.translate(definition, dialect);
        return isVerticas ? vertica(translated) : firebolt(translated);
    }

    private String column() {
        int first = in.position();
        String name = in.name();
        columns.add(name);
        while (!in.atEnd() && !in.isAny(",", ")")) {
            if (in.is("partition", "(")) {
                throw in.unsupported(
                        in.position(),
                        "PARTITION",
                        "use a table on the bytea source, which takes columns from folders named key=value");
            }
            // Spark's tables of files forget this.
            if (in.is("not", "null")) {
                options.put(FileOptions.key(name, "not-null"), "true");
            }
            in.skip();
        }
        return in.textSince(first);
    }

    private ExternalTable firebolt(Translation definition) {
        FireboltOptions given = new FireboltOptions(in, true);
        given.read(List.of("url", "object_pattern"));
        String url = given.others.get("url");
        if (url == null) {
            throw in.expected("URL = 'folder/'");
        }
        options.putAll(given.forSource());
        List<Input> inputs = List.of(Globs.below(url, given.others.get("object_pattern")));
        return new ExternalTable(definition, inputs, options, BadRows.fail(""));
    }

    private ExternalTable vertica(Translation definition) {
        in.expect("as", "copy");
        int place = in.position();
        CopyFrom copy = VerticaCopy.withoutTable(in, List.of());
        List<Entry> entries = copy.entries();
        boolean listsTheColumns = entries.size() == columns.size()
                && IntStream.range(0, entries.size())
                        .allMatch(i -> entries.get(i) instanceof Loaded
                                && entries.get(i).name().equalsIgnoreCase(columns.get(i)));
        if (!entries.isEmpty() && !listsTheColumns) {
            throw in.unsupported(
                    place,
                    "a column list with FILLER, AS or another order, in an external table,",
                    "declare a column for each field, and make a view of it");
        }
        if (copy.inputs().isEmpty() || !copy.badRows().table().isEmpty()) {
            throw in.unsupported(
                    place,
                    (copy.inputs().isEmpty() ? "STDIN" : "REJECTED DATA AS TABLE") + " in an external table",
                    "name a path");
        }
        options.putAll(copy.options().general());
        return new ExternalTable(definition, copy.inputs(), options, copy.badRows());
    }
}
