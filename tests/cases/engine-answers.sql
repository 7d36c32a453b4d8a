-- With no dialect, the engines' own answers stay.

SELECT x'610a' = 'a\n'
---- spark
true

SELECT x'5c783431' = '\\x41'
---- spark
true

SELECT x'5c783431' = r'\x41'
---- spark
true

SELECT length('k' || b) FROM t
---- spark
3

SELECT substring(b, -1) FROM t
---- spark
\x01

SELECT '\x41'
---- spark
x41

SELECT "a"
---- spark
a

SELECT ltrim('a', 'aab')
---- spark
b

SELECT size(split(b, 'é')) FROM t
---- spark
2

SELECT right(string(b) || '\041', 1) FROM t
---- spark
!

SELECT md5('\101') = md5('A')
---- spark
true

SELECT char_length(sha256(b)) FROM t
---- flink
64

SELECT char_length(CAST(b AS VARCHAR)) FROM t
---- flink
2

SELECT CAST('\x41' AS BYTES)
---- flink
\x5c783431

SELECT CAST('a' AS BINARY(2))
---- flink
\x6100

SELECT '\x41' || s FROM t
---- flink
\x41ab

SELECT CAST(1.5 AS decimal)
----
2

SELECT encode('é', 'UTF-16BE')
----
\x00e9

SELECT decode(x'e9', 'ISO-8859-1')
----
é

SELECT encode(CAST(NULL AS STRING), 'UTF-8')
----
NULL

SELECT encode(x'e9', 'HEX')
----
e9
