package io.bytea.internal.sql.database;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.dump.DumpColumn;
import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.dump.index.Relation;
import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.dump.syntax.ScriptLexer;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import io.bytea.internal.file.dump.syntax.Token;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a generated column's expression for the engine, if the engine is sure to compute what PostgreSQL stored. It is
 * put together anew from listed words, so a dump can name no other function of the engine's.
 */
final class GeneratedColumn {
    private static final Set<String> KEYWORDS =
            Set.of("and or not case when then else end is null true false from for".split(" "));
    private static final Set<String> FUNCTIONS = Set.of(
            ("abs bit_length char_length coalesce crc32 crc32c decode encode get_bit get_byte length lower md5 nullif "
                            + "octet_length replace sha224 sha256 sha384 sha512 substr substring upper")
                    .split(" "));

    /** Division is not among them: the engines give integers a fraction, and decimals other digits. */
    private static final String SYMBOLS = "(),+-*|=<>";

    /** The engines keep at least so many decimal places of a sum or a product. */
    private static final int SAFE_SCALE = 6;

    private static final int MOST_DIGITS = 38;

    private final DumpTable table;
    private final DumpColumn target;
    private final Set<String> words = new HashSet<>();
    private final List<SqlType> operands = new ArrayList<>();
    private final List<PgType> casts = new ArrayList<>();

    GeneratedColumn(DumpTable table, DumpColumn target) {
        this.table = table;
        this.target = target;
    }

    /** The function gives the engine's name for a column. Returns null if the answer might differ. */
    @Nullable
    String translate(UnaryOperator<String> columnNames) {
        StatementCursor in =
                StatementCursor.of(requireNonNull(target.attribute().generation()));
        StringBuilder sql = new StringBuilder();
        for (long end = 0; !in.atEnd(); ) {
            sql.append(in.peek(0).start() > end ? " " : "");
            end = in.peek(0).end();
            String text = next(in, columnNames);
            if (text == null) {
                return null;
            }
            sql.append(text);
        }
        return isSameInAllPartitions() && isExact() ? sql.toString() : null;
    }

    private @Nullable String next(StatementCursor in, UnaryOperator<String> columnNames) {
        Token token = in.next();

        if (token.is("::") && in.peek(0).isName()) {
            PgType type = PgType.parse(in);
            casts.add(type);
            return type.modifiers().isEmpty() && isPlain(type) ? "::" + type.name() + " " : null;
        }
        words.add(token.kind() == ScriptLexer.Kind.STRING ? "" : token.value());
        if (token.kind() == ScriptLexer.Kind.WORD && KEYWORDS.contains(token.value())) {
            return token.value();
        }
        return switch (token.kind()) {
            case STRING -> token.source().matches("(?s)E?'.*") ? token.source() : null;
            case NUMBER -> number(token.value());
            case SYMBOL -> SYMBOLS.contains(token.value()) ? token.value() : null;
            default ->
                !in.is("(")
                        ? column(token.value(), columnNames)
                        : FUNCTIONS.contains(token.value()) ? token.value() : null;
        };
    }

    private @Nullable String number(String text) {
        if (!text.matches("\\d{1,18}(\\.\\d{1,18})?")) {
            return null;
        }
        if (text.contains(".")) {
            operands.add(SqlType.decimal(text.length(), text.length() - 1 - text.indexOf('.')));
        }
        return text;
    }

    private @Nullable String column(String name, UnaryOperator<String> columnNames) {
        DumpColumn column = table.storedColumns().stream()
                .filter(stored -> stored.name().equals(name))
                .findFirst()
                .orElse(null);
        if (column == null || column.isWide() || !isPlain(column.attribute().type()) || table.isOverridden(column)) {
            return null;
        }
        operands.add(column.type());
        return columnNames.apply(name);
    }

    private static boolean isPlain(PgType type) {
        return type.arrays() == 0
                && (type.isText()
                        || type.isInteger()
                        || Stream.of("bytea", "boolean", "numeric", "double precision")
                                .anyMatch(type::holds));
    }

    private boolean isSameInAllPartitions() {
        return table.relation().kind() != Relation.Kind.PARTITIONED
                || table.sources().stream()
                        .flatMap(source -> source.columns().stream())
                        .filter(column -> column.name().equals(target.name()))
                        .allMatch(column -> Objects.equals(
                                column.generation(), target.attribute().generation()));
    }

    private boolean isExact() {
        SqlType result = target.type();
        boolean isTarget = isPlain(target.attribute().type())
                && !table.isOverridden(target)
                && (!target.isWide() || result.is(Kind.DECIMAL));
        boolean makesText = result.isText() || casts.stream().anyMatch(PgType::isText);
        boolean makesInteger = result.isInteger() || casts.stream().anyMatch(PgType::isInteger);
        boolean hasDouble = has(Kind.DOUBLE) || casts.stream().anyMatch(cast -> cast.holds("double precision"));
        boolean hasFraction = hasDouble || has(Kind.DECIMAL) || casts.stream().anyMatch(cast -> cast.holds("numeric"));
        // The engines cut a fraction where PostgreSQL rounds it, and print numbers and truth in other ways.
        boolean converts = (hasFraction && (makesText || makesInteger))
                || (hasDouble && result.is(Kind.DECIMAL))
                || (has(Kind.BOOLEAN) && makesText);
        List<SqlType> decimals =
                operands.stream().filter(type -> type.is(Kind.DECIMAL)).toList();
        boolean mayRound = decimals.stream().mapToInt(SqlType::scale).sum() > SAFE_SCALE
                || decimals.stream().mapToInt(SqlType::size).sum() > MOST_DIGITS - SAFE_SCALE;
        // Text has a collation, and the engines count a position below 1 from its end.
        boolean mayCountBack = uses("substr", "substring")
                && (uses("-", "0") || operands.stream().anyMatch(SqlType::isInteger));
        return isTarget && !converts && !mayRound && !(has(Kind.STRING) && (uses("<", ">") || mayCountBack));
    }

    private boolean has(Kind kind) {
        return operands.stream().anyMatch(type -> type.is(kind));
    }

    private boolean uses(String... any) {
        return Stream.of(any).anyMatch(words::contains);
    }
}
