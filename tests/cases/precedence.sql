-- PostgreSQL 18 runs the cases of this file too.
SET bytea_dialect = postgres;

SELECT get_byte(b, 0) << 8 | get_byte(b, 1) FROM t
----
50089

SELECT get_byte(b, 0) >> 4 & 3 FROM t
----
0

SELECT get_byte(b, 0)::bigint << 24 | get_byte(b, 2) << 16 FROM t
----
214404767481856

SELECT get_byte(b, 0) & 1<<3 <> 0 FROM t
----
true

SELECT 1 | 6 & 3 # 8
----
11

SELECT ~ 1 + 1 & 7
----
5

SELECT 32767::int2 << 1
----
-2

SELECT (1 << 8)::bytea
----
\x00000100

SELECT NULL << 1
----
NULL

SELECT s || 1 + 2 FROM t
----
ab3

SELECT s LIKE 'a%' = true FROM t
----
true

SELECT b IS NULL = false FROM t
----
true

SELECT length(b) IN (3, 4)::int FROM t
----
1

SELECT n FROM (VALUES (1), (2), (3)) AS u(n) ORDER BY n LIMIT 1::bigint OFFSET (1)::int8
----
2

SELECT 'C:\'::text, '-'
----
C:\|-

SELECT get_byte(b, 0) >> 4, count(*) FROM t GROUP BY get_byte(b, 0) >> 4
----
12|1

SELECT sum(n << 1 | 1) FROM (SELECT get_byte(b, 2) & 1 AS n FROM t) AS u WHERE n # 1 = 0
----
3

SELECT s SIMILAR TO (s || '%')::text FROM t
---- flink
true

SELECT b << 1 FROM t
----
error: shifts integers only

-- With no dialect, each engine keeps its own grouping, and has the shifts.

SELECT get_byte(b, 0) << 8 | get_byte(b, 1) FROM t
----
50089

SELECT 4 | 2 & 1
---- spark
4

SELECT 4 | 2 & 1
---- flink
0

SELECT 'C:\'::text, '-'
----
C:\|-
