package io.bytea.internal.sql.dialect;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that differs between the engines' own SQL. */
public interface EngineSql {
    /** The engines, for tables of what each one computes. */
    enum Engine {
        SPARK,
        FLINK
    }

    /** What one engine's SQL has and another's lacks. */
    enum Feature {
        /** A backslash escapes the next character of a string, and continues a line comment. */
        BACKSLASH_ESCAPES,
        /** {@code "..."} is a string, not a name. */
        DOUBLE_QUOTED_STRINGS,
        /** {@code r'...'} is a string. */
        RAW_STRINGS,
        /** {@code r'...'} gives exactly its characters. */
        EXACT_RAW_STRINGS,
        /** {@code U&'...'}, {@code N'...'} and {@code _UTF8'...'} are strings. */
        CHARSET_STRINGS,
        NESTED_COMMENTS,
        /** Two slashes start a comment. */
        SLASH_COMMENTS,
        /** {@code x::type}. */
        COLON_CASTS,
        /** {@code v:field}. */
        VARIANT_PATHS,
        /** {@code ARRAY[...]}, which must not be empty. */
        ARRAY_BRACKETS,
        /** Any expression may follow {@code ESCAPE}. */
        ESCAPE_EXPRESSIONS,
        /** The grammar reserves many common words, lacks {@code !=}, and has its own TRIM and CONVERT. */
        STRICT_GRAMMAR,
        /** {@code BINARY(n)} and {@code VARBINARY(n)} are types, and casts to the binary types have a meaning that users rely on. */
        BINARY_LENGTHS,
        /** Text has PostgreSQL's length functions, and a backslash escapes in its LIKE patterns. */
        POSTGRES_TEXT_RULES,
        /** {@code <} and {@code >} with {@code ANY} or {@code ALL} of a subquery. */
        QUANTIFIED_SUBQUERIES,
        /** {@code UNNEST} in FROM, which sees the tables before it. */
        UNNEST,
        /** {@code STATEMENT SET BEGIN ... END}. */
        STATEMENT_SETS,
        /** A view is stored as its text, and translated again when it is read. */
        VIEWS_AS_TEXT,
        /** A compiled plan names the functions that it calls. */
        COMPILED_PLANS,
        /** Parts of a query that read alike are computed once, even if they call a random function. */
        SHARED_RANDOM_VALUES
    }

    Engine engine();

    boolean has(Feature feature);

    /** Whether the engine has its own function of this name, so that bytea's alias is not registered. */
    boolean hasFunction(String name);

    /** How the engine groups operators. */
    OperatorTable operators();

    /** Returns the engine's symbol for a bitwise operator of PostgreSQL's, or null if it has none. */
    @Nullable
    String bitwiseOperator(String postgres);

    /** Returns one literal that the engine's own parser reads as exactly this text. */
    String quote(String text);

    /** Returns an expression for exactly this text, which a second translation leaves alone. */
    String textExpression(String text);

    /** Returns the clause that gives a table these options, with a blank on each side. */
    String options(Map<String, String> options);

    /** The word before a table's properties in {@code CREATE TABLE}, or after {@code ALTER TABLE ... SET}. */
    String propertiesKeyword(boolean creating);

    /** The engine's name for bytes of any length. */
    String binaryType();

    String timestampType(boolean zoned, String precision);

    /** Takes a standard type's name in lower case. Returns the engine's name for the type, or null if it is the same. */
    @Nullable
    String typeName(String standard, boolean hasLength);

    /** Tells the user how to get the name of a row's file. */
    String fileMetadataAdvice();
}
