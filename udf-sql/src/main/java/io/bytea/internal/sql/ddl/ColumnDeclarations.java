package io.bytea.internal.sql.ddl;

import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.expression.TypeNames;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Lexer;
import io.bytea.internal.sql.lexer.Literals;
import io.bytea.internal.sql.lexer.Tokens;
import io.bytea.internal.type.SqlType;
import java.util.HexFormat;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the types and defaults of the columns, parameters and variables that a statement declares. */
public final class ColumnDeclarations {
    private static final String[] AFTER_THE_COLUMNS =
            "; as select return rename drop create alter replace declare".split(" ");

    private final Tokens tokens;
    private final Edits edits;
    private final Dialect dialect;
    private final Literals literals;
    private final TypeNames types;
    private final LengthComments comments;
    private @Nullable Boolean databasesTable;
    private final BiFunction<String, String, SqlType> columns;

    public ColumnDeclarations(
            Tokens tokens,
            Edits edits,
            Dialect dialect,
            Literals literals,
            TypeNames types,
            BiFunction<String, String, SqlType> columns) {
        this.tokens = tokens;
        this.edits = edits;
        this.dialect = dialect;
        this.literals = literals;
        this.types = types;
        this.columns = columns;
        comments = new LengthComments(tokens, edits, dialect, literals);
    }

    /** Translates the statement that starts at this token. */
    public void translate(int first) {
        if (tokens.is(first, "declare")) {
            int name = tokens.is(first + 1, "or") ? first + 3 : first + 1;
            translateColumn(tokens.isAny(name, "variable", "var") && tokens.isName(name + 2) ? name + 1 : name, false);
            return;
        }
        boolean alter = tokens.is(first, "alter");
        boolean ofTable = IntStream.rangeClosed(first + 1, first + 3).anyMatch(at -> tokens.isAny(at, "table", "view"));
        if (alter && tokens.is(first + 1, "table")) {
            translateChanges(first + 2);
        }
        for (int at = first + 1; at < tokens.size() && !tokens.isAny(at, AFTER_THE_COLUMNS); at = tokens.skip(at)) {
            if (tokens.is(at, "(") && !tokens.isAny(at - 1, "check", "options", "with")) {
                translateColumns(at + 1, tokens.partner(at), ofTable);
                if (ofTable && !alter && dialect.isSet()) {
                    new KeyConstraints(tokens, edits).remove(at);
                    quoteNames(first, at);
                }
            } else if ((tokens.is(at, "returns") && !tokens.is(at + 1, "table")) || (alter && tokens.is(at, "type"))) {
                at = tokens.isName(at + 1) ? types.translate(at + 1) : at;
            } else if (alter
                    && tokens.isAny(at, "add", "modify")
                    && !tokens.is(at + 1, "(")
                    && !tokens.is(at + 2, "(")) {
                at = translateColumns(
                        tokens.isAny(at + 1, "column", "columns") ? at + 2 : at + 1, tokens.size(), ofTable);
            }
        }
    }

    /** Flink reserves many words that the databases allow as names, such as {@code hash} and {@code value}. */
    private void quoteNames(int create, int open) {
        if (!dialect.engineHas(Feature.STRICT_GRAMMAR)
                || IntStream.range(create, open).anyMatch(at -> tokens.isAny(at, "like", "("))) {
            return;
        }
        for (int at = open + 1; at < tokens.partner(open); at = tokens.skip(at)) {
            if (tokens.isAny(at - 1, "(", ",") && tokens.kind(at) == Lexer.Kind.WORD && declares(at, at)) {
                edits.replace(at, at, Dialect.quoteName(tokens.name(at)));
            }
        }
    }

    /** Whether the statement is in a dialect, and has none of the clauses with which Spark says where a table is. */
    private boolean isDatabasesTable() {
        if (databasesTable == null) {
            databasesTable = dialect.isSet()
                    && IntStream.range(0, tokens.size())
                            .noneMatch(at -> tokens.parent(at) < 0 && tokens.isAny(at, "using", "stored", "location"));
        }
        return databasesTable;
    }

    private boolean declares(int first, int name) {
        return tokens.isName(name)
                && tokens.isName(name + 1)
                && !tokens.isAny(first, "constraint", "like", "select", "with", "from", "table", "not")
                && !tokens.isAny(name + 1, "as", "for", "key");
    }

    private int translateColumns(int from, int to, boolean ofTable) {
        int at = from;
        while (at < to && !tokens.is(at, ";")) {
            at = at == from || tokens.is(at - 1, ",") ? translateColumn(at, ofTable) + 1 : tokens.skip(at);
        }
        return Math.max(from, at - 1);
    }

    private int translateColumn(int first, boolean ofTable) {
        int name = tokens.endOfName(first);
        if (!declares(first, name)) {
            return tokens.skip(first) - 1;
        }
        int last = types.translate(name + 1);
        // Spark has a timestamp of its own, and none of the other types.
        boolean isUnambiguous = tokens.is(name + 1, "timestamptz")
                || (dialect.isSet() && !(tokens.is(name + 1, "timestamp") && last == name + 1));
        if (ofTable && (isDatabasesTable() || isUnambiguous)) {
            types.translateStored(name + 1, last);
        }
        if (!tokens.is(last, "]")
                && (tokens.is(name + 1, "bytea") || types.sized(name + 1).isPresent())) {
            int at = tokens.find(last + 1, tokens.size(), ",", ")", ";", "default", "=");
            if (tokens.isAny(at, "default", "=") && mayBeBytes(at + 1)) {
                readAsBytes(at + 1);
            }
            Optional<TypeNames.Sized> sized =
                    types.sized(name + 1).filter(type -> ofTable && !dialect.engineHas(Feature.BINARY_LENGTHS));
            if (sized.isPresent() && (dialect.isVertica() || tokens.is(last, ")"))) {
                comments.declare(name + 1, last, new DeclaredLength(sized.get().padded(), types.length(sized.get())));
            }
        }
        return last;
    }

    /** In {@code ALTER COLUMN c SET DEFAULT} or {@code COMMENT}, only the catalog knows the type. */
    private void translateChanges(int table) {
        for (int at = table; at < tokens.size() && !tokens.is(at, ";"); at = tokens.skip(at)) {
            if (tokens.is(at, "set")
                    && tokens.is(at + 1, "default")
                    && mayBeBytes(at + 2)
                    && columns.apply(nameFrom(table), tokens.name(at - 1)).isBinary()) {
                readAsBytes(at + 2);
            } else if (tokens.is(at, "comment") && tokens.isAny(at - 2, "column", "alter", "change", ",")) {
                DeclaredLength length = DeclaredLength.of(columns.apply(nameFrom(table), tokens.name(at - 1)));
                if (length != null) {
                    comments.addTo(at + 1, length);
                }
            }
        }
    }

    private String nameFrom(int first) {
        StringJoiner name = new StringJoiner(".");
        for (int part = first; part <= tokens.endOfName(first); part += 2) {
            name.add(Dialect.quoteName(tokens.name(part)));
        }
        return name.toString();
    }

    private boolean mayBeBytes(int index) {
        return literals.isBare(index)
                && !literals.isLiteral(index + 1)
                && !tokens.isAny(index + 1, "::", "|")
                && (dialect.isSet() || literals.isConstant(index));
    }

    /** Spark parses a default again on its own, without bytea's extension, so it is written as Spark's binary literal. */
    private void readAsBytes(int index) {
        literals.readOperand(index, index, true)
                .ifPresent(literal ->
                        edits.replace(index, index, "X'" + HexFormat.of().formatHex(literal.bytes()) + "'"));
    }
}
