package io.bytea.internal.function;

import static io.bytea.internal.function.Accepts.Also.ELEMENTS;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's functions that put values into text: {@code format}, and quoting for SQL and JSON. */
public final class Quoting {
    private static final Pattern SPECIFIER = Pattern.compile("%(?:%|(?:([1-9]\\d{0,8})\\$)?(-*)(\\d{0,9})([sIL]))?");
    private static final Pattern PLAIN_NAME = Pattern.compile("[a-z_][a-z0-9_]*");

    /** The words that PostgreSQL 18 reserves in some place. */
    private static final Set<String> KEYWORDS = Set.of("""
all analyse analyze and any array as asc asymmetric authorization between bigint binary bit boolean both
case cast char character check coalesce collate collation column concurrently constraint create cross
current_catalog current_date current_role current_schema current_time current_timestamp current_user dec
decimal default deferrable desc distinct do else end except exists extract false fetch float for foreign
freeze from full grant greatest group grouping having ilike in initially inner inout int integer
intersect interval into is isnull join json json_array json_arrayagg json_exists json_object
json_objectagg json_query json_scalar json_serialize json_table json_value lateral leading least left
like limit localtime localtimestamp merge_action national natural nchar none normalize not notnull null
nullif numeric offset on only or order out outer overlaps overlay placing position precision primary
real references returning right row select session_user setof similar smallint some substring symmetric
system_user table tablesample then time timestamp to trailing treat trim true union unique user using
values varchar variadic verbose when where window with xmlattributes xmlconcat xmlelement xmlexists
xmlforest xmlnamespaces xmlparse xmlpi xmlroot xmlserialize xmltable""".split("\\s"));

    private Quoting() {}

    @SqlFunction(
            signature = "bytea_format(t, a)",
            returnsText = true,
            means =
                    "PostgreSQL's `format`, with the array's elements as its arguments: `%s`, `%L` and `%I`, each with a position and a width.",
            example = {"%s=%3L", "bytea_series(1, 2)"},
            gives = "1='2'")
    public static byte[] format(Text format, @Accepts(ELEMENTS) @Nullable List<?> arguments) {
        StringBuilder result = new StringBuilder();
        Matcher specifier = SPECIFIER.matcher(format.toString());
        for (int next = 0; specifier.find(); ) {
            String type = specifier.group(4);
            if (specifier.group().length() == 1) {
                throw SqlState.INVALID_PARAMETER_VALUE.error("format: a specifier in " + Excerpt.of(format)
                        + " is not valid; write %s, %L, %I, or %% for a percent sign");
            }
            specifier.appendReplacement(result, type == null ? "%" : "");
            if (type == null) {
                continue;
            }
            next = specifier.group(1) == null ? next + 1 : Integer.parseInt(specifier.group(1));
            if (arguments == null || next > arguments.size()) {
                throw SqlState.INVALID_PARAMETER_VALUE.error(
                        "too few arguments for format(): " + Excerpt.of(format) + " needs " + next);
            }
            String value = formatted(arguments.get(next - 1), type);
            int width = Integer.parseInt("0" + specifier.group(3));
            String padding = " ".repeat(Math.max(0, width - value.codePointCount(0, value.length())));
            result.append(specifier.group(2).isEmpty() ? padding + value : value + padding);
        }
        return specifier.appendTail(result).toString().getBytes(UTF_8);
    }

    private static String formatted(@Nullable Object value, String type) {
        if (value == null && type.equals("I")) {
            throw SqlState.NULL_VALUE_NOT_ALLOWED.error(
                    "null values cannot be formatted as an SQL identifier; use coalesce");
        }
        if (value == null) {
            return type.equals("L") ? "NULL" : "";
        }
        Text text = Text.of(Scalars.text(value));
        return (type.equals("s") ? text : Text.of(type.equals("L") ? literal(text) : name(text))).toString();
    }

    @SqlFunction(
            signature = "bytea_quote_literal(t)",
            returnsText = true,
            means = "The text as a literal of PostgreSQL's.",
            example = "\\x01",
            gives = "E'\\\\x01'")
    public static byte[] literal(Text text) {
        String plain = text.toString();
        return ((plain.indexOf('\\') < 0 ? "'" : "E'")
                        + plain.replace("\\", "\\\\").replace("'", "''") + "'")
                .getBytes(UTF_8);
    }

    private static byte[] name(Text text) {
        String name = text.toString();
        return (PLAIN_NAME.matcher(name).matches() && !KEYWORDS.contains(name)
                        ? name
                        : '"' + name.replace("\"", "\"\"") + '"')
                .getBytes(UTF_8);
    }

    @SqlFunction(
            signature = "bytea_quote_json(t)",
            returnsText = true,
            means = "The text as a JSON string, as PostgreSQL's `to_json` writes it.",
            example = "\\x01",
            gives = "\"\\\\x01\"")
    public static byte[] json(Text text) {
        ByteArrayOutputStream json = new ByteArrayOutputStream(text.length() + 3);
        json.write('"');
        for (int at = text.from(); at < text.to(); at++) {
            byte b = text.array()[at];
            int escape = "\"\\\b\f\n\r\t".indexOf(b);
            if (escape >= 0) {
                json.write('\\');
                json.write("\"\\bfnrt".charAt(escape));
            } else if (b >= 0 && b < ' ') {
                json.writeBytes(("\\u00" + HexFormat.of().toHexDigits(b)).getBytes(UTF_8));
            } else {
                json.write(b);
            }
        }
        json.write('"');
        return json.toByteArray();
    }
}
