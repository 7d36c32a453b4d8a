package io.bytea.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import io.bytea.Bytea;
import io.bytea.ByteaStyle;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded SQL in PostgreSQL's spelling, over the table {@code t (id, a, b, s)}. It grows from forms in which {@code {B}}
 * is bytes, {@code {A}} bytes with no operator, {@code {X}} a chain of integer operators, {@code {T}} one of its terms, {@code {L}} a bare literal, {@code {V}} either, {@code {P}} a pattern, {@code {C}} a condition, and
 * {@code {N}} and {@code {I}} small numbers. No form has parentheses that PostgreSQL does not need.
 */
public final class Queries {
    private static final Pattern HOLE = Pattern.compile("\\{([A-Z])}");

    /** These mean the same with no dialect, as long as each literal is a bytea constant. */
    private static final List<String> BYTES = List.of(
            "{B} || {L}",
            "{L} || {A} || {V}",
            "coalesce({B}, {V})",
            "coalesce(nullif({L}, {B}), {B})",
            "nullif({B}, {V})",
            "greatest({B}, {V})",
            "least({L}, {B}, {V})",
            "CASE WHEN {C} THEN {V} ELSE {B} END",
            "CASE {B} WHEN {L} THEN {L} WHEN {V} THEN {B} END",
            "overlay({B} PLACING {L} FROM {N})",
            "overlay({B} PLACING {L} FROM {N} FOR {I})",
            "trim(BOTH {L} FROM {B})",
            "trim(LEADING {L} FROM {B})",
            "trim(TRAILING {B} FROM {L})",
            "ltrim({B}, {L})",
            "rtrim({B}, {L}::bytea)",
            "btrim({B}, {L})",
            "decode(encode({B}, 'base64'), 'base64')",
            "id::int2::bytea || {L}");

    private static final List<String> BYTES_IN_A_DIALECT = List.of(
            "{B} || {B}",
            "coalesce({B} || NULL, {L})",
            "substring({B} FROM {I})",
            "substring({B} FROM {I} FOR {N})",
            "substring({B} FOR {N})",
            "trim({B}, {V})",
            "substr({B}, {I}, {N})",
            "overlay({B} PLACING {B} FROM {N})",
            "ltrim({B}, {B})",
            "trim({B} FROM {B})",
            "reverse({B})",
            "sha224({V})",
            "sha256({V})",
            "CAST({B} AS varchar)::bytea",
            "ARRAY[{B}, {V}]::text::bytea[]::text::bytea");
    private static final List<String> CONDITIONS = List.of(
            "{B} = {V}",
            "{L} <> {B}",
            "{B} != {L}",
            "{B} < {V}",
            "{L} >= {B}",
            "{B} BETWEEN {V} AND {L}",
            "{L} NOT BETWEEN {B} AND {B}",
            "{B} IN ({L}, {L}, {V})",
            "{B} NOT IN ({L}, {L})",
            "a = {L} OR a = {L} OR b = {L}",
            "{B} IS DISTINCT FROM {L}",
            "{L} IS NOT DISTINCT FROM {B}",
            "{B} LIKE {P}",
            "{B} NOT LIKE {P}",
            "{B} LIKE {P}::bytea ESCAPE 'a'::bytea");
    private static final List<String> RESULTS = List.of(
            "{B}",
            "{B}",
            "{C}",
            "{C}",
            "{A}::text",
            "{A}::varchar",
            "length({B})",
            "octet_length({B}) + bit_length({B})",
            "bit_count({B})",
            "position({L} IN {B})",
            "md5({B})",
            "crc32({B}) - crc32c({B})",
            "substr({B}, 1, 2)::smallint",
            "CAST(substr({B}, 1, 4) AS int4)",
            "substr({B}, 1, 8)::bigint");
    private static final List<String> RESULTS_IN_A_DIALECT = List.of(
            // The grammar of Flink 1.20 takes no parenthesis or operator in the first argument.
            "position(substr({B}, 1) IN {B})",
            "s || {A}",
            "length(s) + 0x1F",
            "octet_length(s) + bit_length(s) + coalesce(length(NULL), 0)",
            "{A}::text NOT LIKE '\\\\x6%'",
            "{A}::text || '_!%' LIKE '\\\\x%6_\\_!\\%'",
            "{A}::text || '_!' LIKE '%\\\\%1\\_!'",
            "{B} LIKE 'a%'",
            "ARRAY[{B}, {L}]::text",
            "{A}::varchar(5)",
            "{X}",
            "{X}",
            "{X}",
            "{X} < {X}",
            "NOT {X} BETWEEN {X} AND 200",
            "{X} IN ({I}, {X}) = {B} LIKE {P}",
            "{X} <> 0 IS DISTINCT FROM {B} < {V}",
            "{B} IS NULL = {X} NOT IN ({N})",
            "s || {T} + {T}",
            "s || {T} * {N} || s",
            "set_byte(sha256({B}), 0, {X})",
            "{T}::bigint << 40 | {X}",
            "id::int2 << 1{N}");

    private static final List<String> TERMS =
            List.of("id", "{N}", "length({B})", "get_byte(sha256({B}), {N})", "substr({B}, 1, 1)::int");
    private static final List<String> CHAINS = List.of(
            "{T} & {X}",
            "{T} | {X}",
            "{T} # {X}",
            "{X} << {N} | {T}",
            "{X} >> {N} & {T}",
            "{T} + {X}",
            "{T} - {X}",
            "{T} * {N} + {X}",
            "{T} % {N} - {X}",
            "- {X}",
            "~ {X}");
    private static final List<String> STATEMENTS = List.of(
            "SELECT id FROM t WHERE {C} OR {C}",
            "SELECT id FROM t WHERE {L} IN (SELECT u.a FROM t AS u WHERE u.id = t.id) OR id = 1",
            "SELECT id FROM t WHERE a IN (SELECT b FROM t WHERE {C})",
            "SELECT id FROM t WHERE id < 4 AND (a, id) NOT IN (({L}, 1), ({L}, 2)) AND a IS NOT NULL",
            "WITH q AS (SELECT id, {B} AS k FROM t) SELECT q.id, k FROM q JOIN t ON q.id = t.id AND k >= {L}",
            "SELECT k, count(*) FROM (SELECT {B} AS k FROM t) AS q GROUP BY k HAVING k <> {L}",
            "SELECT {B}, 1 FROM t UNION SELECT {L}, 2 UNION ALL SELECT {L}, 3",
            "WITH q(k) AS (SELECT {L} UNION SELECT a FROM t), r AS (SELECT {L} || k AS k FROM q) SELECT q.k, r.k FROM q JOIN r ON q.k < r.k WHERE q.k <> {L}",
            "SELECT {L} EXCEPT SELECT {B} FROM t",
            "SELECT v, length(v) FROM (VALUES ({L}), ({L}::bytea), ({L})) AS q(v)",
            "SELECT id, lag({B}, 1, {L}) OVER (ORDER BY id), lead(a) OVER (ORDER BY id) FROM t",
            "SELECT id, max({B}) OVER (ORDER BY id ROWS BETWEEN 2 PRECEDING AND CURRENT ROW) FROM t",
            "SELECT min({B}), max(DISTINCT {B}), count(DISTINCT {B}), count(DISTINCT s) FROM t");

    /** {@code {S}} is text, {@code {R}} an array of bytes, and {@code {Y}} arithmetic that cannot overflow. */
    private static final Map<String, List<String>> IN_STRICT_MODE = Map.of(
            "S",
                    List.of(
                            "encode({B}, 'hex')",
                            "{A}::text",
                            "ltrim({S}, '0\\x')",
                            "rtrim({S}, s)",
                            "substring({S} FROM {I} FOR {N})",
                            "substr({S}, {I})",
                            "left({S}, {I})",
                            "right({S}, {I})",
                            "lpad({S}, {I}, s)",
                            "rpad({S}, 9)",
                            "concat({S}, {A}, {T})",
                            "concat_ws(s, {S}, NULL, {T})",
                            "replace({S}, '6', s)",
                            "to_hex({Y})",
                            "chr({T} + 200)",
                            "format('%s:%L', {S}, {A})",
                            "quote_literal({A})",
                            "{T}::bit(1{N})::text",
                            "array_to_string({R}, s)"),
            "R",
                    List.of(
                            "ARRAY[{B}, {V}]",
                            "ARRAY[{B}] || {A}",
                            "{A} || ARRAY[{B}, NULL]",
                            "array_append({R}, {V})",
                            "array_remove({R}, {V})",
                            "array_cat({R}, {R})"),
            "Y",
                    List.of(
                            "{T} / {N}",
                            "{Y} / -{N} + {T}",
                            "{T} % {N} * {Y}",
                            "- {T} / {N} - {Y}",
                            "{T} + {T} / {N} * {N}",
                            "ascii({S})",
                            "({T} / 2.0)::int",
                            "({T} / 2.0::float8)::int"));

    private static final List<String> RESULTS_IN_STRICT_MODE = List.of(
            "{S}",
            "{S}",
            "{S}",
            "{Y}",
            "{Y} & {X}",
            "{N} ^ {N} * {T} > - {N} ^ 2 + {Y}",
            "({R})::text",
            "({R})[{I}]",
            "array_position({R}, {V})",
            "array_length({R}, 1)",
            "{B} = ANY({R})",
            "{B} <> ALL({R})",
            "NOT {B} > ANY({R})",
            "{Y} + 1 <= ALL(ARRAY[{Y}, {N}])",
            "{R} @> ARRAY[{B}]",
            "{R} && ARRAY[{B}] OR {C}",
            "ARRAY[{B}] <@ ({R})",
            "{B} ~~ {P}",
            "{S} !~~ '%6_'",
            "{S} ~ '^[0-9]+$' = true",
            "('x' || encode({B}, 'hex'))::bit(32)::int",
            "('x' || lpad(encode({B}, 'hex'), 16, '0'))::bit(64)::bigint",
            "int4send({Y}) || {B}",
            "({B}, id) > ({V}, {Y})");

    private static final List<String> STATEMENTS_IN_STRICT_MODE = List.of(
            "SELECT id, row_number() OVER (ORDER BY {B} DESC, id) FROM (SELECT * FROM t ORDER BY {B}, id DESC LIMIT 20) AS t",
            "SELECT {Y} AS k, sum(id) / 2, array_agg({B} ORDER BY {S} DESC, id)::text, string_agg(DISTINCT s, ',') FILTER (WHERE {C}) FROM t GROUP BY 1 HAVING count(*) / 2 < 9",
            "SELECT min(ARRAY[{B}, {V}])::text, max(ARRAY[{B}, NULL])::text, array_agg(DISTINCT b ORDER BY b DESC)::text FROM t",
            "SELECT id, x, i, get_byte(x, i) FROM t, unnest({R}) AS u(x), generate_series(0, length(x) - 1) i",
            "SELECT id, encode(unnest({R}), 'hex'), ARRAY(SELECT encode(x, 'base64') FROM unnest(ARRAY[a, b]) AS v(x))::text FROM t WHERE {C} OR id < 4",
            "SELECT id, a > ALL(SELECT b FROM t WHERE id < {N}), a <> ANY(SELECT b FROM t WHERE id < {N}), a IN (SELECT b FROM t) FROM t WHERE b = ANY(SELECT a FROM t) OR id < 9");

    private final Inputs inputs;
    private final boolean dialect;
    private final boolean strict;
    /** Few, so that they meet. */
    private final List<byte[]> values;

    public Queries(long seed, boolean dialect) {
        this(seed, dialect, false);
    }

    public Queries(long seed, boolean dialect, boolean strict) {
        this.dialect = dialect;
        this.strict = strict;
        inputs = new Inputs(seed);
        values = Stream.generate(() -> inputs.bytes(4)).limit(12).toList();
    }

    /** Gives PostgreSQL and the engine the same table. */
    public Postgres createTable(Sql sql, Path folder) throws Exception {
        Postgres postgres = Postgres.shared();
        String rows = IntStream.rangeClosed(1, 30)
                .mapToObj(id -> "(%d, %s, %s, '%s')".formatted(id, cell(), cell(), pick(List.of("x", "é", "ab"))))
                .collect(joining(", "));
        postgres.execute(
                "DROP TABLE IF EXISTS t; CREATE TABLE t (id int, a bytea, b bytea, s text); INSERT INTO t VALUES "
                        + rows);
        postgres.copyTo(folder.resolve("t.copy"), "COPY t TO STDOUT");
        sql.table("id int4, a bytea, b bytea, s text", folder.resolve("t.copy"), "type", "postgres");
        return postgres;
    }

    /** One of each form. */
    public List<String> everyExpression() {
        if (strict) {
            return Stream.concat(
                            RESULTS_IN_STRICT_MODE.stream(),
                            IN_STRICT_MODE.values().stream()
                                    .flatMap(List::stream)
                                    .sorted()
                                    .map(form -> form.contains("ARRAY") || form.matches("array_[arc].*")
                                            ? "(" + form + ")::text"
                                            : form))
                    .map(form -> fill(form, 0))
                    .toList();
        }
        return Stream.of(
                        BYTES,
                        CONDITIONS,
                        RESULTS,
                        dialect ? BYTES_IN_A_DIALECT : List.<String>of(),
                        dialect ? RESULTS_IN_A_DIALECT : List.<String>of())
                .flatMap(List::stream)
                .map(form -> fill(form, 0))
                .toList();
    }

    public List<String> expressions(int count) {
        return Stream.generate(() -> fill(
                        strict && inputs.random.nextInt(4) > 0
                                ? pick(RESULTS_IN_STRICT_MODE)
                                : pick(RESULTS, RESULTS_IN_A_DIALECT),
                        2))
                .limit(count)
                .toList();
    }

    /** One of each form. */
    public List<String> statements() {
        return (strict ? STATEMENTS_IN_STRICT_MODE : STATEMENTS)
                .stream().map(form -> fill(form, 1)).toList();
    }

    public String fill(String form, int depth) {
        return HOLE.matcher(form).replaceAll(hole -> Matcher.quoteReplacement(part(hole.group(1), depth)));
    }

    private String part(String kind, int depth) {
        return switch (kind) {
            case "B" ->
                depth <= 0 || inputs.random.nextInt(4) == 0
                        ? pick(List.of("a", "b", "t.a"))
                        : fill(pick(BYTES, BYTES_IN_A_DIALECT), depth - 1);
            case "A" ->
                Stream.generate(() -> part("B", depth))
                        .filter(bytes -> !bytes.contains("||"))
                        .findFirst()
                        .orElseThrow();
            case "S", "R", "Y" ->
                depth < 0
                        ? Map.of("S", "s", "R", "ARRAY[a, b]", "Y", "id").get(kind)
                        : fill(pick(IN_STRICT_MODE.get(kind)), depth - 1);
            case "T" -> fill(pick(TERMS), 0);
            case "X" -> chain(inputs.random.nextInt(1, 5));
            case "V" -> part(inputs.random.nextBoolean() ? "B" : "L", depth - 1);
            case "C" -> fill(pick(CONDITIONS), depth - 1);
            case "L" -> literal(pick(values));
            case "P" ->
                literal(pick(List.of("%a_", "_%", "%\377%", "%\\%%", "a%b", "\0%", "%ab"))
                        .getBytes(ISO_8859_1));
            case "N" -> Integer.toString(inputs.random.nextInt(1, 5));
            default -> Integer.toString(inputs.random.nextInt(-2, 5));
        };
    }

    private String chain(int operators) {
        return operators == 0 ? part("T", 0) : fill(pick(CHAINS).replace("{X}", chain(operators - 1)), 0);
    }

    private String cell() {
        return inputs.random.nextInt(8) == 0 ? "NULL" : "'" + Bytea.toText(pick(values), ByteaStyle.HEX) + "'";
    }

    private String literal(byte[] value) {
        String escaped = Bytea.toText(value, ByteaStyle.ESCAPE);
        boolean mayBeEscaped = dialect || escaped.replace("\\\\", "").contains("\\");
        String text = mayBeEscaped && inputs.random.nextBoolean() ? escaped : Bytea.toText(value, ByteaStyle.HEX);
        return switch (inputs.random.nextInt(dialect ? 5 : 4)) {
            case 0 -> "E'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
            case 4 -> "$tag$" + text + "$tag$";
            default -> "'" + text.replace("'", "''") + "'";
        };
    }

    private String pick(List<String> forms, List<String> inADialect) {
        return pick(dialect ? Stream.concat(forms.stream(), inADialect.stream()).toList() : forms);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(inputs.random.nextInt(choices.size()));
    }
}
