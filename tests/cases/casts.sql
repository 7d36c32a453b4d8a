-- These mean the same with a dialect and without.

SELECT '7'::int + 1
----
8

SELECT '2'::int2, 3::int8
----
2|3

SELECT 1::float8, 1::double precision, 0.5::float4
----
1.0|1.0|0.5

SELECT 'true'::bool
----
true

SELECT 1.25::decimal(3, 2)
----
1.25

SELECT '2026-01-02'::date
----
2026-01-02

SELECT 12::varchar, 1.50::text, NULL::text
----
12|1.50|NULL

SELECT b::character varying FROM t
----
\xc3a901

SELECT '\x41'::text
----
\x41

SELECT '\x00112233445566778899aabbccddeeff'::bytea::uuid
----
00112233-4455-6677-8899-aabbccddeeff

SELECT '{00112233-4455-6677-8899-aabbccddeeff}'::uuid::bytea
----
\x00112233445566778899aabbccddeeff

SELECT ('00112233-4455-6677-8899-aabbccddeeff'::uuid)::bytea
----
\x00112233445566778899aabbccddeeff

SELECT 'abcd'::binary(2), 'a'::BINARY(2), 'abc'::varbinary(2)
----
\x6162|\x6100|\x6162

SELECT TRY_CAST('\xz' AS BYTEA), try_bytea('a\')
----
NULL|NULL

SELECT TRY_CAST(b AS SMALLINT) FROM t
----
NULL

SELECT (b || b)::int FROM t
----
error: integer out of range

SELECT bytea(CAST(-2 AS TINYINT)), CAST(-2 AS SMALLINT)::bytea
----
\xfe|\xfffe

SELECT 2::bytea, 2::bigint::bytea
----
\x00000002|\x0000000000000002

SELECT bytea_from_signed(CAST(-2 AS DECIMAL(30, 0)), 2)
----
\xfffe

SELECT bytea(NULL)
----
NULL

SELECT '{"\\x00",NULL}'::bytea[]
----
[\x00, NULL]

SELECT CAST(array('\x41', s) AS ARRAY<BYTEA>) FROM t
---- spark
[\x41, \x6162]

SELECT CAST(ARRAY['\x41', s] AS ARRAY<BYTEA>) FROM t
---- flink
[\x41, \x6162]

SELECT CAST(struct('\x41', s) AS STRUCT<p: BYTEA, q: BYTEA>) FROM t
---- spark
{p=\x41, q=\x6162}

SELECT CAST(ROW('\x41', s) AS ROW<p BYTEA, q BYTEA>) FROM t
---- flink
{p=\x41, q=\x6162}

SET bytea_dialect = postgres;

SELECT ARRAY[b]::text[] FROM t
----
[\xc3a901]

SELECT x::bytea[] FROM (SELECT ARRAY[b::text] AS x FROM t) AS u
----
[\xc3a901]

SELECT TRY_CAST(x AS BYTEA[]) FROM (SELECT ARRAY[b::text || 'z'] AS x FROM t) AS u
----
NULL

SELECT x::bytea[][] FROM (SELECT ARRAY[ARRAY[s]] AS x FROM t) AS u
----
error: Cast the parts

SELECT ARRAY[]::bytea[]::text
----
{}

SELECT ARRAY['a\\']::bytea[]
----
[\x615c]
