-- Answers from remote sources. A row says nothing of who asked, or at what time of day; without
-- row numbers, it does not keep the order of lookups either.
CREATE TABLE cache (
    -- Stands for a source and its settings.
    source INTEGER NOT NULL,
    key TEXT NOT NULL,
    -- Days since 1970, in UTC.
    day INTEGER NOT NULL,
    bytes INTEGER NOT NULL,
    answer TEXT NOT NULL,
    PRIMARY KEY (source, key)
) STRICT, WITHOUT ROWID;

CREATE INDEX cache_by_age ON cache (day, bytes);

-- The sum of cache.bytes, so that keeping within the limit costs no scan.
CREATE TABLE cache_size (bytes INTEGER NOT NULL) STRICT;
INSERT INTO cache_size VALUES (0);

CREATE TRIGGER cache_grows AFTER INSERT ON cache
BEGIN
    UPDATE cache_size SET bytes = bytes + new.bytes;
END;

CREATE TRIGGER cache_shrinks AFTER DELETE ON cache
BEGIN
    UPDATE cache_size SET bytes = bytes - old.bytes;
END;
