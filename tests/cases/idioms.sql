-- PostgreSQL 18 runs the cases of this file too.
SET bytea_dialect = postgres;

SELECT ('x' || encode(b, 'hex'))::bit(32)::int, ('x' || encode(b, 'hex'))::varbit::bit(24)::bigint, CAST(CAST(-2 AS bit(4)) AS integer), '1011'::bit varying(3)::text,
  to_hex(-255), int2send(length(b)::int2), textsend(s), encode(b, 'hex'::text), get_byte(b, 0)::bit(8) FROM t
----
-1012334336|12822785|14|101|ffffff01|\x0003|\x6162|c3a901|11000011

SELECT b = ANY(ARRAY['\x00', b]), b != ALL('{"\\x00",NULL}'), 2 = ANY('{1,2}'::int[]), s = SOME(ARRAY[]::text[]), 1 < ALL(ARRAY[]::int[]), NOT length(b) + 1 > ANY('{4,9}'),
  ARRAY[b] @> '{}', ARRAY[s] && '{ab}', array_to_string(b || ARRAY[b] || NULL::bytea, ',', '*'), array_length(ARRAY[1] || 2 || 3, 1) FROM t
----
true|NULL|true|false|true|true|true|true|\xc3a901,\xc3a901,*|3

SELECT format('%s %L %I', b, b, 'user'), quote_literal(b), to_json(b)::text, b ~~ '\xc325', s !~~ '_', s ~ '^a', s !~* 'B$', strpos(s, 'b'),
  convert_from('2024-01-02 03:04+02', 'UTF8')::timestamptz = CAST('2024-01-02T01:04Z' AS timestamp with time zone) FROM t
----
\xc3a901 E'\\xc3a901' "user"|E'\\xc3a901'|"\\xc3a901"|true|true|true|false|2|true

SELECT b > ALL(SELECT b FROM t WHERE s = ''), b < ANY(SELECT '\xff'::bytea), b = ALL(SELECT b FROM t), '\x00'::bytea = ANY(SELECT nullif(b, b) FROM t) FROM t
----
true|true|true|NULL

SELECT x, i FROM t CROSS JOIN LATERAL unnest(ARRAY[b, NULL]) x, generate_series(1, length(b), 2) AS g(i)
----
\xc3a901|1
\xc3a901|3
NULL|1
NULL|3

SELECT generate_series * 2 FROM generate_series(9000000000, 9000000001) JOIN t ON true
----
18000000000
18000000002

SELECT decode(unnest(ARRAY['0a', 'ff']), 'hex')
----
\x0a
\xff

SELECT array_to_string(ARRAY(SELECT decode(unnest(ARRAY[s, '00']), 'hex')), ','), (SELECT max(x) FROM unnest(ARRAY[b, '\x00']) x),
  array_to_string((SELECT array_agg(encode(x, 'hex')) FROM unnest(ARRAY[b, '']) AS u(x)), ',') FROM t
----
\xab,\x00|\xc3a901|c3a901,

SELECT n % 2, array_to_string(array_agg(v ORDER BY n DESC), ',', '*'), string_agg(n::text, '\' ORDER BY v, n) FILTER (WHERE n < 5), string_agg(DISTINCT v, ',')
FROM (VALUES (1, 'b'::bytea), (2, 'a'), (3, NULL::bytea), (4, 'a'), (5, 'a')) AS q(n, v) GROUP BY 1
----
0|\x61,\x61|2\4|\x61
1|\x61,*,\x62|1\3|\x612c62

SELECT x, n FROM t, unnest(ARRAY[s, 'c']) WITH ORDINALITY AS u(x, n)
---- spark
ab|1
c|2

SELECT 5::bit(8) & 1 FROM t
----
error: a bit string can only be cast on.*line 1, column 11

SELECT *, unnest(ARRAY[b]) FROM t
----
error: unnest in a select list .* beside \*

SELECT unnest(ARRAY[b]), generate_series(1, 2) FROM t
----
error: is not supported beside unnest

SELECT s ~ '(a)\1' FROM t WHERE false
----
error: is invalid or not supported at offset 3

SELECT int4send(s) FROM t
----
error: there is no int4send on text

SELECT b = ANY(ARRAY[1]) FROM t
----
error: elements of type int cannot meet a value of type binary

SELECT array_agg(b, s ORDER BY s) FROM t
----
error: array_agg takes one value
