-- PostgreSQL 18 runs the cases of this file too.
SET bytea_dialect = postgres;
SET bytea_strict = on;

SELECT get_byte(b, 0) / 16, -2 ^ 2 * 2 ^ 3 ^ 2 = 256, 6 # 3, (1e1 / 4)::int, '1.123456789012'::float > 1.12345678, 0.1::float(24) = 0.1::float4, (ARRAY[b])[0],
  ltrim('00a0', '0'), (255::numeric * 256)::text, ROW(b, 1) > ROW(b, 0), TIMESTAMP '2024-01-02 00:00:00' = '2024-01-02'::timestamp, x'ff'::int FROM t
----
12|true|5|3|true|true|NULL|a0|65280|true|true|255

SELECT n, row_number() OVER (ORDER BY nullif(n, 2) DESC) FROM (SELECT n FROM generate_series(1, 3) n ORDER BY nullif(n, 1), -n LIMIT 2) q
----
2|1
3|2

SELECT array_agg(n)::text, string_agg(n::text, ''), sum(n) / 2, (avg(n) * 3)::bigint FROM unnest(ARRAY[2000000001, NULL, 2000000000, -2000000000]) n WHERE n IS NULL OR n <> 0
----
{2000000001,NULL,2000000000,-2000000000}|20000000012000000000-2000000000|1000000000|2000000001

SELECT 1 IN (SELECT nullif(length(b), 3) FROM t) FROM t WHERE (2 NOT IN (SELECT nullif(length(b), 3) FROM t)) IS NULL
----
NULL

SELECT n FROM unnest(ARRAY[1, NULL]) n ORDER BY ARRAY[n] LIMIT 1
---- spark
1

SELECT n FROM unnest(ARRAY[1, NULL]) n ORDER BY ARRAY[n] LIMIT 1
---- flink
error: bytea_strict refuses ORDER BY on an array

SELECT engine(7 / 2), engine(ARRAY[1, 2][0]), engine(5 ^ 3), engine(initcap(s)) || 7 / 2 FROM t
---- spark
3.5|1|6|Ab3

SELECT engine(1.75::int), engine(initcap(s)) || 1.75::int FROM t
---- flink
1|Ab2

SELECT '😀',
  regexp_replace(s, 'a', 'b') FROM t
----
error: ^bytea_strict refuses regexp_replace \(line \d+, column 3\): the engine uses Java's regular expressions.*engine\(\.\.\.\)

SELECT s = b FROM t
----
error: bytea_strict refuses a comparison on text and bytea

SELECT s FROM t UNION SELECT b FROM t
---- spark
error: bytea_strict refuses text where it meets bytes|INCOMPATIBLE_COLUMN_TYPE

SELECT s + 1 FROM t
----
error: bytea_strict refuses \+ on text and int.*no such form

SELECT 1.5::float8::text
----
error: bytea_strict refuses a cast of double to text

SELECT concat(1.5::float8)
----
error: does not print a value of type double

SELECT ARRAY[1.5]::int[]
----
error: converts these elements by its own rules

SELECT '1 day'::interval day
---- spark
error: bytea_strict refuses a cast of text to interval

SELECT ARRAY[1.5] < ARRAY[2.5]
----
error: orders the elements of such arrays

SELECT (1, 2) = (1, 2, 3)
----
error: the rows differ in their number of fields

SELECT DATE '2024-03-01' - DATE '2024-02-01'
----
error: bytea_strict refuses - on date

SELECT s::char(4) FROM t
----
error: bytea_strict refuses char\(n\)

SELECT '2024-01-02'::timestamp(0)
----
error: bytea_strict refuses timestamp\(n\)

SELECT length(x'ff')
----
error: bytea_strict refuses X'\.\.\.'

SELECT s SIMILAR TO 'a' FROM t
----
error: bytea_strict refuses SIMILAR TO

SELECT (b, s) IS NULL FROM t
----
error: bytea_strict refuses IS NULL on a row

SELECT 1e40
----
error: bytea_strict refuses a number of more than 38 digits

SELECT 1 ^ 2 >>> 3
----
error: bytea_strict refuses \^

SELECT length(s) AS b FROM t ORDER BY length(b)
----
error: the name of a result's column inside an ORDER BY key

SELECT missing / 2 FROM t
----
error: missing

SET bytea_dialect = vertica;

SET bytea_strict = on
----
error: bytea_strict works only under the dialects postgres and firebolt

SET bytea_strict = on;

SELECT 1
----
error: bytea_dialect is none

SET bytea_dialect = firebolt; SELECT 1.5::int
----
2
