-- A table's rows as pg_dump writes them, loaded and exported again. Run it on either engine:
--   ./bytea [--engine flink] examples/postgres.sql
SET bytea_dialect = 'postgres';
SET bytea_strict = on;

CREATE TABLE attachments (id integer PRIMARY KEY, name text, content bytea);

COPY attachments (id, name, content) FROM stdin;
1	logo.png	\\x89504e47
2	notes.txt	\\x68690a
3	missing.bin	\N
\.

-- PostgreSQL loads this with COPY attachments FROM STDIN (FORMAT csv, HEADER).
COPY (SELECT * FROM attachments ORDER BY id) TO STDOUT (FORMAT csv, HEADER);

SELECT name, content FROM attachments WHERE content > '\x00' ORDER BY id;
