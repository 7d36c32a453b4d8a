package io.bytea.internal.sql;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Choices;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.NamedFunction;
import io.bytea.internal.registry.ParameterKind;
import io.bytea.internal.sql.ddl.ColumnDeclarations;
import io.bytea.internal.sql.ddl.ViewDialectComment;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.dialect.SourcePosition;
import io.bytea.internal.sql.expression.AggregateCalls;
import io.bytea.internal.sql.expression.CastSyntax;
import io.bytea.internal.sql.expression.ColumnNames;
import io.bytea.internal.sql.expression.ElementQueries;
import io.bytea.internal.sql.expression.ExpressionParser;
import io.bytea.internal.sql.expression.ExpressionRewriter;
import io.bytea.internal.sql.expression.SecretSyntax;
import io.bytea.internal.sql.expression.StrictSyntax;
import io.bytea.internal.sql.expression.SyntaxRewriter;
import io.bytea.internal.sql.expression.TableFunctions;
import io.bytea.internal.sql.expression.TypeNames;
import io.bytea.internal.sql.lexer.BareLiterals;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Lexer;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Literals;
import io.bytea.internal.sql.lexer.Tokens;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.sql.typing.Operation;
import io.bytea.internal.type.SqlType;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The lexical pass: translates a statement or an expression by its tokens. Text with none of bytea's syntax is unchanged. */
public final class Translator {
    /** Much deeper, and the engines' parsers overflow their stack or run for many minutes. */
    private static final int MAX_DEPTH = 500;

    private final Tokens tokens;
    private final Dialect dialect;
    private final Edits edits;
    private final Literals literals;
    private final ExpressionRewriter expressions;
    private final ColumnDeclarations declarations;
    private final CastSyntax casts;
    private final ExpressionParser parser;
    private final Set<String> randomFunctions = new HashSet<>();
    private boolean hasTypedSyntax;
    private boolean callsByteFunctions;

    private Translator(String sql, Dialect dialect, BiFunction<String, String, SqlType> columns) {
        this.dialect = dialect;
        tokens = new Tokens(sql, dialect, Integer.MAX_VALUE);
        edits = new Edits(tokens);
        literals = new Literals(tokens, edits, dialect);
        TypeNames types = new TypeNames(tokens, edits, dialect);

        declarations = new ColumnDeclarations(tokens, edits, dialect, literals, types, columns);
        casts = new CastSyntax(tokens, edits, dialect, literals, types);
        parser = new ExpressionParser(tokens, dialect, types);
        expressions = new ExpressionRewriter(tokens, edits, dialect, literals, casts, parser);
    }

    /** For an engine whose columns have no defaults. */
    public static Translation translate(String sql, Dialect dialect) {
        return translate(sql, dialect, (table, column) -> SqlType.UNKNOWN);
    }

    /** The function takes a table's quoted name and a column's own. It is asked only when a column's default or comment changes. */
    public static Translation translate(String sql, Dialect dialect, BiFunction<String, String, SqlType> columns) {
        Translator translator = new Translator(sql, dialect, columns);
        Map<String, UntypedLiteral> bare = translator.isFreeText() ? Map.of() : translator.findEdits();
        Translation translation = translator.edits.apply(
                bare, translator.hasTypedSyntax || dialect.isSet(), translator.callsByteFunctions);
        if (translation.isChanged()) {
            checkDepth(translation, dialect);
        }
        return translation;
    }

    /** Whether the text ends inside a quote or a comment, which {@link #translate} refuses. */
    public static boolean isUnclosed(String sql, Dialect dialect) {
        for (Lexer lexer = new Lexer(sql, dialect, 0); lexer.next(); ) {
            if (lexer.kind() == Kind.UNCLOSED) {
                return true;
            }
        }
        return false;
    }

    private static void checkDepth(Translation translation, Dialect dialect) {
        int depth = 0;
        for (Lexer lexer = new Lexer(translation.sql(), dialect, 0); lexer.next(); ) {
            depth += lexer.is("(") ? 1 : lexer.is(")") ? -1 : 0;
            if (depth > MAX_DEPTH) {
                SourcePosition place =
                        SourcePosition.of(translation.original(), translation.originalIndex(lexer.start()));
                throw SqlState.PROGRAM_LIMIT_EXCEEDED.error("the statement is nested too deeply (" + place
                        + "): the limit is " + MAX_DEPTH + " parentheses and casts. Split it into views");
            }
        }
    }

    /** Spark takes the rest of these statements as it is, stray quotes too. */
    private boolean isFreeText() {
        boolean resource = tokens.isAny(0, "add", "list")
                && tokens.isAny(1, "jar", "jars", "file", "files", "archive", "archives");
        // In an expression, a column may be called "set".
        boolean isSetting = !tokens.lowerCase(1).matches("var|variable|in|is|not|between|and|or|as|like");
        return resource || (tokens.is(0, "set") && tokens.isName(1) && isSetting);
    }

    /** Returns the literals that are left for the typed pass. */
    private Map<String, UntypedLiteral> findEdits() {
        int last = tokens.size() - 1;
        if (tokens.kind(last) == Kind.UNCLOSED) {
            throw tokens.error(
                    last, tokens.sql().startsWith("/*", tokens.start(last)) ? "unclosed comment" : "unclosed quote");
        }
        SyntaxRewriter syntax = new SyntaxRewriter(tokens, edits, dialect);
        SecretSyntax secrets = new SecretSyntax(tokens, literals);
        for (int i = 0; i <= last; i++) {
            secrets.check(i);
            syntax.translate(i);
            int open = tokens.partner(i);
            if (isRowPattern(i)) {
                i = tokens.skip(i + 1) - 1;
            } else if (open >= 0 && open < i) {
                translateTyped(() -> expressions.rewrite(open, tokens.partner(open)));
                translateCall(open - 1);
            } else if (tokens.kind(i) == Kind.WORD && !tokens.isAny(i - 1, ".", "::")) {
                translateDefinition(i);
            }
        }
        translateTyped(() -> expressions.rewrite(-1, tokens.size()));
        Map<String, UntypedLiteral> bare = new BareLiterals(tokens, edits, dialect, literals).translate();
        if (dialect.isSet()) {
            translateClauses();
        }
        return bare;
    }

    /** These edits go around the others, and the last moves them. */
    private void translateClauses() {
        casts.requireBitsTaken();
        StrictSyntax strict = new StrictSyntax(tokens, edits, dialect);
        ColumnNames names = new ColumnNames(tokens, edits, casts, parser);
        TableFunctions tables = new TableFunctions(tokens, edits, dialect);
        ElementQueries elements = new ElementQueries(tokens, edits);
        IntStream.range(0, tokens.size())
                .filter(i -> tokens.is(i, "unnest") && tokens.is(i + 1, "("))
                .forEach(elements::translate);
        // From the end, so that what is nested comes first.
        IntStream.iterate(tokens.size() - 1, i -> i >= 0, i -> i - 1).forEach(strict::translate);
        IntStream.range(0, tokens.size()).filter(i -> tokens.is(i, "select")).forEach(names::nameCasts);
        IntStream.iterate(tokens.size() - 1, i -> i >= 0, i -> i - 1).forEach(tables::translate);
    }

    private void translateTyped(Runnable step) {
        int before = edits.count();
        step.run();
        hasTypedSyntax |= edits.count() > before;
    }

    /** The symbols in the pattern of a MATCH_RECOGNIZE are no operators. */
    private boolean isRowPattern(int word) {
        return tokens.is(word, "pattern")
                && tokens.is(word + 1, "(")
                && tokens.is(tokens.parent(word) - 1, "match_recognize");
    }

    private void translateCall(int name) {
        if (tokens.kind(name) != Kind.WORD || !tokens.is(name + 1, "(") || tokens.isAny(name - 1, ".", "::")) {
            return;
        }
        String function = tokens.lowerCase(name);
        if (function.equals("cast") || function.equals("try_cast")) {
            translateTyped(() -> casts.translateCall(name));
        } else {
            readArguments(name);
            tellApartIfRandom(name);
            callsByteFunctions |= function.contains("bytea")
                    || FunctionRegistry.isComputedForEachRow(function)
                    || (Operation.named(function) != null && !dialect.engine().hasFunction(function));
        }
    }

    /** A condition that always holds makes each repeated call read differently. */
    private void tellApartIfRandom(int name) {
        boolean isRepeated = dialect.engineHas(Feature.SHARED_RANDOM_VALUES)
                && FunctionRegistry.function(tokens.lowerCase(name))
                        .map(NamedFunction::definition)
                        .filter(called -> !called.declared().deterministic() && !randomFunctions.add(called.name()))
                        .isPresent();
        if (isRepeated) {
            edits.wrap(name, tokens.partner(name + 1), "CASE WHEN RAND(" + name + ") < 2 THEN ", " END");
        }
    }

    private void translateDefinition(int index) {
        if (tokens.parent(index) < 0
                && tokens.isAny(index, "create", "alter", "replace", "declare")
                && !tokens.is(index + 1, "(")
                && !(tokens.is(index - 1, "or") && tokens.is(index - 2, "declare"))) {
            declarations.translate(index);
            ViewDialectComment.add(tokens, edits, dialect, index);
        }
    }

    private void readArguments(int name) {
        String written = tokens.lowerCase(name);
        // Spark has an hmac of its own, with the key first.
        if (written.equals("hmac") && tokens.translates(name, written)) {
            written = SecretSyntax.HMAC;
            edits.replace(name, name, written);
        }
        NamedFunction function = FunctionRegistry.function(written).orElse(null);
        int close = tokens.partner(name + 1);
        if (function == null) {
            new AggregateCalls(tokens, edits, dialect, literals).translate(name);
            return;
        }
        List<Integer> ends = tokens.itemEnds(name + 2, close);
        if (function.isShared()
                ? ends.size() != 2 || !namesFormat(ends.get(0) + 1, close)
                : function.isAlias() && dialect.engine().hasFunction(written)) {
            return;
        }
        // Flink cannot load a compiled plan that calls a name which two modules have.
        // And a format under a cast is no constant to the engines' own function.
        if (function.isShared() && (dialect.engineHas(Feature.COMPILED_PLANS) || tokens.is(close - 2, "::"))) {
            edits.replace(name, name, function.definition().name());
        }
        int first = name + 2;
        for (int i = 0; i < ends.size() && !function.signature().parameters().isEmpty(); i++) {
            boolean escapeFormat =
                    function.signature().parameter(i).kind().usualType().isBinary()
                            || function.signature().parameter(1).name().equals("format");
            literals.readOperand(first, ends.get(i) - 1, escapeFormat);
            if (function.signature().parameter(i).kind() == ParameterKind.UINT256
                    && first + 1 == ends.get(i)
                    && isWideNumber(first)) {
                edits.wrap(first, first, "'", "'");
            }
            first = ends.get(i) + 1;
        }
    }

    /** Neither engine reads a whole number of every size that a uint256 can have. */
    private boolean isWideNumber(int index) {
        return tokens.kind(index) == Kind.NUMBER && tokens.text(index).matches("\\d{19,}");
    }

    private boolean namesFormat(int first, int close) {
        String text = tokens.text(first);
        boolean isCast = first + 3 == close && tokens.is(first + 1, "::") && tokens.is(first + 2, "text");
        return (first + 1 == close || isCast)
                && tokens.isString(first)
                && Choices.FORMATS.contains(
                        tokens.kind(first) == Kind.STRING
                                ? tokens.unquoted(first)
                                : text.substring(text.indexOf(text.charAt(text.length() - 1)) + 1, text.length() - 1));
    }
}
