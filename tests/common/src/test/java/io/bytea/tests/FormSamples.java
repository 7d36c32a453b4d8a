package io.bytea.tests;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.sql.typing.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spells out a row of {@link Forms} over the columns of {@link EdgeValues}, in every way that its signatures allow. */
final class FormSamples {
    private static final Map<Character, String> TYPES_OF_LETTER =
            Map.of('i', "iSL", 'n', "nN", 'f', "fR", 'x', "iLnf", 'a', "BTI", '?', "btilnBTI");

    private static final Map<String, String> SPELLINGS = Map.of(
            "position",
            "position(%s IN %s)",
            "like",
            "%s LIKE %s",
            "[]",
            "%s[%s]",
            "bytea_cast_text",
            "%s::text",
            "timestamptz",
            "%s::timestamptz",
            "trim",
            "trim(%s, %s)",
            "overlay",
            "overlay(%s PLACING %s FROM %s)");

    /** For the rows that take any operands, or that have no call of their own name. Each is an expression that may be over a window. */
    private static final Map<String, List<String>> BY_HAND =
            byHand("""
 =: b0 < b1; t0 = t1; t0 <= t1; i0 <> wl1; i0 = '7'; n0 > '2.4999'; wn0 = n0 / 3 * 3; wn0 > n1 / 1000; f0 = f1; f0 < n1; wr0 = n1; l0 > l1; d0 >= '2024-01-31'; m0 > d1; z0 < z1; wb0 = wb1; wt0 < wt1; wi0 >= '{1,2}'
 =: i0 IN (1, i1); t0 NOT IN ('a', t1); i0 IS DISTINCT FROM i1; (i0, t0) = (i1, t1); (i0, b0) <> (i1, b1); (b0, i0, t0) < (b1, i1, 'a'); (i0, i1) >= (1, NULL); (i0, l0) NOT IN ((1, true), (i1, NULL))
 between: i0 BETWEEN i1 AND '7'; t0 NOT BETWEEN 'a' AND t1; f0 BETWEEN f1 AND 3
 coalesce: coalesce(i0, '5'); coalesce(t0, t1); coalesce(n0 / 8, wn1); coalesce(wi0, '{}')
 nullif: nullif(i0, '1'); nullif(t0, 'a')
 greatest: greatest(i0, i1, NULL); greatest(t0, 'a'); greatest(b0, b1)
 least: least(i0, wl1); least(n0, i1, '2'); least(d0, d1)
 array: ARRAY[i0, '2']; ARRAY[t0, 'a', NULL]
 case: CASE WHEN l0 THEN i0 ELSE '5' END; CASE t0 WHEN 'a' THEN 'b' WHEN t1 THEN 'cde' END || '.'
 &: i0 & wl1
 |: ws0 | i1
 ^: i0 # i1
 <<: i0 << 3; ws0 << 14
 >>: wl0 >> 33
 get_byte: get_byte(b0, i1)
 get_bit: get_bit(b0, i1)
 set_byte: set_byte(b0, i1, i2)
 set_bit: set_bit(b0, i1, i2)
 convert: convert(b0, 'LATIN1', 'UTF8')
 convert_from: convert_from(b0, 'UTF8')
 convert_to: convert_to(t0, 'UTF8')
 bytea: bytea(i0)
 crc32: crc32(b0)
 crc32c: crc32c(b0)
 sha224: sha224(b0)
 sha256: sha256(b0)
 sha384: sha384(b0)
 sha512: sha512(b0)
 encode: encode(b0, CASE WHEN l1 THEN 'hex' ELSE 'base64' END); encode(b0, 'hex'::text)
 decode: decode(t0, CASE WHEN l1 THEN 'hex' ELSE 'escape' END)
 uuid_send: uuid_send(md5(b0)::uuid)
 generate_series: (SELECT max(g) / 2 FROM generate_series(-7, 8, 3) AS g)
 engine:
 sortorder:
 now: now() > '2020-01-01'
 pi: pi()
 random: random() < 1
 gen_random_uuid: length(gen_random_uuid()::text)
 round: round(n0, 1); round(wn0, -1); round(n0); round(f0); round(wl0)
 min: min(t0) OVER w; min(n0) OVER w
 max: max(b0) OVER w; max(d0) OVER w
 count: count(t0) OVER w; count(*) OVER w
 sum: sum(n0) OVER w
 sum(): sum(ws0) OVER w; sum(wl0) OVER w
 avg: avg(i0::float8) OVER w
 avg(): avg(i0) OVER w; avg(wl0) OVER w; avg(n0) OVER w
 array_agg: array_agg(t0) OVER w; array_agg(b0) OVER w
 string_agg: string_agg(t0, t1) OVER w; string_agg(b0, ',') OVER w
 bit_and: bit_and(i0) OVER w
 bit_or: bit_or(i0) OVER w
 bit_xor: bit_xor(i0) OVER w
 bool_and: bool_and(l0) OVER w
 bool_or: bool_or(l0) OVER w
 every: every(l0) OVER w
 any_value: any_value(id) OVER (PARTITION BY id)
 row_number: row_number() OVER (ORDER BY i1 DESC, id)
 rank: rank() OVER (ORDER BY i1)
 dense_rank: dense_rank() OVER (ORDER BY i1)
 percent_rank: percent_rank() OVER (ORDER BY i1)
 cume_dist: cume_dist() OVER (ORDER BY i1)
 ntile: ntile(7) OVER (ORDER BY id)
 lag: lag(t0) OVER (ORDER BY id); lag(i0, 1, 0) OVER (ORDER BY id)
 lead: lead(t0, 2, 'x') OVER (ORDER BY id)
 first_value: first_value(i0) OVER w
 last_value: last_value(i0) OVER w
 nth_value: nth_value(i0, 2) OVER w
 """.replace("OVER w", "OVER (ORDER BY id ROWS BETWEEN 2 PRECEDING AND CURRENT ROW)"));

    /** The scale of decimals in an array is not promised, and strict mode refuses these two casts. */
    private static final Pattern LEFT_OUT = Pattern.compile("\\S+ (nI|In)|cast (BI|IB)");

    private FormSamples() {}

    private static Map<String, List<String>> byHand(String lines) {
        Map<String, List<String>> samples = new HashMap<>();
        lines.lines()
                .map(line -> line.strip().split(":( |$)", 2))
                .forEach(parts -> samples.computeIfAbsent(parts[0], name -> new ArrayList<>())
                        .addAll(parts[1].isEmpty() ? List.of() : List.of(parts[1].split("; "))));
        return samples;
    }

    /** Some of these have types that PostgreSQL refuses. A name that has none is in no call, and the cases test it. */
    static List<String> of(Form form, String name) {
        if (BY_HAND.containsKey(name) || form.signatures().contains("*")) {
            return requireNonNull(BY_HAND.get(name), "a sample of " + name);
        }
        return form.signatures().stream()
                .filter(signature -> !signature.contains("p"))
                .flatMap(signature ->
                        expand(signature.endsWith("+") ? signature.replaceAll("(.)\\+", "$1$1") : signature))
                .filter(types -> !LEFT_OUT.matcher(name + " " + types).matches())
                .map(types -> spell(name, types))
                .distinct()
                .toList();
    }

    /** Only the first operand goes through all the types of its letter, unless the others must follow it. */
    private static Stream<String> expand(String signature) {
        Stream<String> types = Stream.of("");
        for (int i = 0; i < signature.length(); i++) {
            char letter = signature.charAt(i);
            String choices = TYPES_OF_LETTER.getOrDefault(letter, String.valueOf(letter));
            types = types.flatMap(
                    start -> (start.isEmpty() || "xa?".indexOf(letter) >= 0 ? choices : choices.substring(0, 1))
                            .chars()
                            .mapToObj(type -> start + (char) type));
        }
        return types;
    }

    private static String spell(String name, String types) {
        List<String> operands = IntStream.range(0, types.length())
                .mapToObj(i -> types.charAt(i) == 'v' ? "INTERVAL '1' MONTH" : EdgeValues.column(types.charAt(i), i))
                .toList();
        if (name.equals("cast")) {
            return operands.get(0) + "::" + EdgeValues.TYPES.get(types.charAt(1));
        }
        String spelling = SPELLINGS.get(name);
        if (spelling != null && spelling.split("%s", -1).length == operands.size() + 1) {
            return spelling.formatted(operands.toArray());
        }
        if (name.equals("like") || name.equals("overlay")) {
            String shorter = spell(name, types.substring(0, types.length() - 1));
            return name.equals("like") ? shorter + " ESCAPE '!'" : shorter.replace(")", " FOR i0)");
        }
        if (Character.isLetter(name.charAt(0))) {
            return name + "(" + String.join(", ", operands) + ")";
        }
        return operands.size() == 1
                ? name + operands.get(0)
                : operands.get(0) + " " + name + " (" + operands.get(1) + ")";
    }
}
