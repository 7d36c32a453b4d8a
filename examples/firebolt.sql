-- Files queried where they lie, and copied into a table. Run it from the project's root, on either engine:
--   ./bytea [--engine flink] examples/firebolt.sql
SET bytea_dialect = 'firebolt';
SET bytea_strict = on;

CREATE EXTERNAL TABLE ex_blobs (digest BYTEA, tier TEXT)
URL = 'examples/data/' OBJECT_PATTERN = '*.parquet' TYPE = (PARQUET);

SELECT * FROM ex_blobs WHERE digest >= '\x80' ORDER BY digest;

CREATE TABLE hashes (content_id BYTEA, storage TEXT);

COPY INTO hashes (content_id digest, storage tier) FROM 'examples/data/' WITH PATTERN = '*.parquet' TYPE = PARQUET;

SELECT count(DISTINCT storage) AS tiers, count(*) AS hashes FROM hashes WHERE content_id >= '\x80';
