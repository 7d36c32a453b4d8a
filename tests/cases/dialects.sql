SET bytea_dialect = oracle
----
error: bytea_dialect.*postgres, firebolt, vertica

SET bytea_dialect = firebolt;

SELECT char_length(CAST(b AS STRING)) FROM t
----
2

SELECT CAST(b AS VARCHAR) FROM t
----
\xc3a901

SELECT '\x41' || s FROM t
----
\x41ab

SELECT $$it's$$
----
it's

SELECT 1 != 2, 0b11
----
true|3

SELECT CAST(1.5 AS numeric)
----
1.500000000

COPY t FROM 'a', 'b'
----
error: a list of sources is not supported

SELECT $source_file_name FROM t
----
error: \$source_file_name is not supported

SET bytea_dialect = vertica;

SELECT 'ab'::BINARY, CAST('a' AS BINARY(2))
----
a|a\000

SELECT 'abc'::RAW(2), 'abc'::BINARY VARYING(1)
----
ab|a

SELECT CAST('\377' AS BYTEA(4)), VARBINARY '\001'
----
\377|\001

SELECT length(repeat('a', 99)::VARBINARY), length(repeat('a', 99)::LONG VARBINARY)
----
80|99

SELECT 1.5::decimal
----
1.500000000000000

SET bytea_dialect = vertica;
SET bytea_output = hex;

SELECT x'f0' | x'0f' & x'3c'
----
\x3c

SELECT x'ff00' # x'0f' || x'01'
----
\xf00001

SELECT ~x'0f' & x'3c3c'
----
\x3000

SELECT BIT_AND(c), BIT_OR(c), BIT_XOR(c) FROM (VALUES (x'ff00'), (x'ffff'), (x'f00f')) AS q(c)
----
\xf000|\xffff|\xf0f0

SET standard_conforming_strings = off;

SELECT b = '\\xc3a901', b = '\xc3\xa9\x01' FROM t
----
true|true

SELECT b || '\xff' FROM t
----
\xc3a901ff

SELECT ENCODE('\x3132'::BYTEA, 'HEX')
----
313332

SELECT '\xff\x00\n\\001'::bytea
----
\xff000a01

SELECT 'it\'s'::bytea
----
\x69742773

SET standard_conforming_strings = off;
SET bytea_dialect = firebolt;

SELECT 'it\'s\x21'
----
it's!

SELECT b || '\xff' FROM t
----
\xc3a901ff

SELECT b = '\\303\\251\\001' FROM t
----
true
