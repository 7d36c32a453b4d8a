-- Operations on bytes that PostgreSQL lacks, with no dialect.

SELECT 'k' || b || '\xff' || 'z' FROM t
----
\x6bc3a901ff7a

SELECT concat(b, '\x00') FROM t
----
\xc3a90100

SELECT instr(b, '\x01'), locate('\x01', b) FROM t
----
3|3

SELECT if(s = '', b, '\xff') FROM t
----
\xff

SELECT b & '\x0f0f' FROM t
----
\x030900

SELECT b | x'0000ff' FROM t
----
\xc3a9ff

SELECT b # b FROM t
----
\x000000

SELECT ~b FROM t
----
\x3c56fe

SELECT convert(substr(b, 1, 2), 'UTF8', 'LATIN1') FROM t
----
\xe9

SELECT b LIKE b ESCAPE 'ab'::bytea FROM t
----
error: invalid escape string

-- A bytea constant that stays text must not meet bytes.

SELECT b = lower('\xC3A901') FROM t
----
error: Write ::BYTEA|Cannot apply|compatible types|[Tt]ype mismatch|DATATYPE_MISMATCH|INCOMPATIBLE_COLUMN_TYPE

SELECT b = (SELECT '\xc3a901' AS k) FROM t
----
error: Write ::BYTEA|Cannot apply|compatible types|[Tt]ype mismatch|DATATYPE_MISMATCH|INCOMPATIBLE_COLUMN_TYPE

SELECT 1 FROM t WHERE b IN (SELECT '\xc3a901' AS k UNION ALL SELECT s FROM t)
----
error: Write ::BYTEA|Cannot apply|compatible types|[Tt]ype mismatch|DATATYPE_MISMATCH|INCOMPATIBLE_COLUMN_TYPE

WITH c AS (SELECT '\xc3a901' AS k) SELECT 1 FROM t JOIN c ON b = k
----
error: Write ::BYTEA|Cannot apply|compatible types|[Tt]ype mismatch|DATATYPE_MISMATCH|INCOMPATIBLE_COLUMN_TYPE

SELECT 1 FROM t JOIN (VALUES ('\xc3a901'), ('a')) AS v(k) ON b = k
----
error: Write ::BYTEA|Cannot apply|compatible types|[Tt]ype mismatch|DATATYPE_MISMATCH|INCOMPATIBLE_COLUMN_TYPE

SELECT b FROM t UNION SELECT k FROM (SELECT '\x00' AS k FROM t WHERE s <> '') AS u
----
error: Write ::BYTEA|Cannot apply|compatible types|[Tt]ype mismatch|DATATYPE_MISMATCH|INCOMPATIBLE_COLUMN_TYPE

SELECT regexp_replace(b, '\377', '') FROM t
----
error: Write ::BYTEA|Cannot apply|compatible types|[Tt]ype mismatch|DATATYPE_MISMATCH|INCOMPATIBLE_COLUMN_TYPE

SET bytea_dialect = postgres;

SELECT repeat(b, 2) FROM t
----
\xc3a901c3a901

SELECT trim(b || ' ') FROM t
----
\xc3a901

SELECT array_contains(ARRAY[b], '\303\251\001') FROM t
----
true

SELECT array_contains(ARRAY['a', 'é\001'], b) FROM t
----
true

SELECT map(b, 7)['é\001'] FROM t
---- spark
7

SELECT MAP[b, 7]['é\001'] FROM t
---- flink
7

SELECT b LIKE 'é\\' ESCAPE '' FROM t
----
false

SELECT b LIKE '#é_' ESCAPE '#' FROM t
----
true

SELECT s LIKE 'a_\' FROM t
----
error: end with escape character|ESC_AT_THE_END

SELECT position(s IN b) FROM t
----
error: but is text
