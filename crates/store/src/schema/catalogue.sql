-- The local catalogue. An import adds records and a whole new generation of keys beside the old,
-- in many short transactions, then shows them all at once by changing `generation`.

CREATE TABLE catalogue (
    generation INTEGER NOT NULL,
    records INTEGER NOT NULL,
    -- 0 while there may be rows that no lookup reaches, from an import that has not finished.
    is_tidy INTEGER NOT NULL
) STRICT;
INSERT INTO catalogue VALUES (0, 0, 1);

-- Each record as it was exported. It becomes a citation only when it is looked up.
CREATE TABLE catalogue_record (
    id INTEGER PRIMARY KEY,
    source TEXT NOT NULL
) STRICT;

CREATE TABLE catalogue_key (
    generation INTEGER NOT NULL,
    kind INTEGER NOT NULL,
    value TEXT NOT NULL,
    record INTEGER NOT NULL,
    -- Hashes of the record's control number (0 for none) and of its file's path, by which a later
    -- import knows the record again.
    number INTEGER NOT NULL,
    origin INTEGER NOT NULL,
    PRIMARY KEY (generation, kind, value, record)
) STRICT, WITHOUT ROWID;
