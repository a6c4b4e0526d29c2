-- Usage counts. A day is written 20260302, in the library's time zone. No table has a row for a
-- single event, and none holds both a title and a time of day.

-- Lookups divided one way at a time: by hour, kind, entry, device, outcome, style or export.
CREATE TABLE usage_sums (
    dimension TEXT NOT NULL,
    day INTEGER NOT NULL,
    key TEXT NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (dimension, day, key)
) STRICT, WITHOUT ROWID;

CREATE TABLE usage_sources (
    day INTEGER NOT NULL,
    source TEXT NOT NULL,
    asked INTEGER NOT NULL,
    failed INTEGER NOT NULL,
    slow INTEGER NOT NULL,
    microseconds INTEGER NOT NULL,
    PRIMARY KEY (day, source)
) STRICT, WITHOUT ROWID;

-- League tables of books, subjects and barcodes.
CREATE TABLE usage_ranked (
    ranking INTEGER NOT NULL,
    key TEXT NOT NULL,
    day INTEGER NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (ranking, key, day)
) STRICT, WITHOUT ROWID;
CREATE INDEX usage_ranked_by_day ON usage_ranked (ranking, day, key, count);

-- Each key's sum over all days, which bounds its sum over any range.
CREATE TABLE usage_totals (
    ranking INTEGER NOT NULL,
    key TEXT NOT NULL,
    label TEXT NOT NULL,
    total INTEGER NOT NULL,
    PRIMARY KEY (ranking, key)
) STRICT, WITHOUT ROWID;
CREATE INDEX usage_totals_by_total ON usage_totals (ranking, total DESC, key);
