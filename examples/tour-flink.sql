-- A store keeps files under their MD5. Run this from the project's root:
--   ./bytea --engine flink examples/tour-flink.sql

-- The queries below are written as for PostgreSQL.
SET bytea_dialect = 'postgres';
SET bytea_strict = on;

-- The store's index has each hash as raw bytes. The upload log has it as text, as psql printed it.
CREATE TEMPORARY TABLE blobs (digest bytea, tier text)
WITH ('connector' = 'filesystem', 'path' = 'examples/data/blobs.parquet', 'format' = 'parquet');
CREATE TEMPORARY TABLE uploads (id int4, hash_text text)
WITH ('connector' = 'filesystem', 'path' = 'examples/data/uploads.orc', 'format' = 'orc');

-- Which uploads are stored already? The text is cast to bytes, and joined to the raw hashes.
SELECT u.id, b.digest, b.tier
FROM uploads AS u JOIN blobs AS b ON try_bytea(u.hash_text) = b.digest
ORDER BY u.id;

-- The hashes that one shard holds. The order is unsigned, so 0x7f comes before 0x80.
SELECT digest, encode(digest, 'base64') AS content_md5
FROM blobs
WHERE digest >= '\x70' AND digest < '\x90'
ORDER BY digest;

-- A literal that meets bytes is bytes, and the operators work on bytes: a key for each hash that starts with 0x80 or 0xe1.
SELECT '\x00' || substring(digest FROM 1 FOR 3) AS "short key",
       substring(digest FROM 1 FOR 2)::int AS bucket,
       position('\x6a20' IN digest) AS found_at
FROM blobs
WHERE digest LIKE '\200%' OR substring(digest FROM 1 FOR 1) IN ('\xe1', '\xff')
ORDER BY digest;

-- The text that is not a valid bytea. bytea(hash_text) would stop at the first, and say why.
SELECT id, hash_text FROM uploads WHERE try_bytea(hash_text) IS NULL ORDER BY id;

-- Our own source reads a PostgreSQL dump, and Parquet too. The dump has one bad row, which is set aside.
CREATE TEMPORARY TABLE files (digest bytea, name text, size int8)
WITH ('connector' = 'filesystem', 'path' = 'examples/data/files.copy', 'format' = 'bytea',
      'bytea.type' = 'postgres', 'bytea.rejects' = 'target/tour-rejects');
CREATE TEMPORARY TABLE stored (digest bytea, tier text)
WITH ('connector' = 'filesystem', 'path' = 'examples/data/blobs.parquet', 'format' = 'bytea');

SELECT s.tier, COUNT(*) AS files, SUM(f.size) AS total_size, max(f.digest) AS last_digest
FROM files AS f JOIN stored AS s ON f.digest = s.digest
GROUP BY s.tier
ORDER BY s.tier;
