//! The SQLite database: the local catalogue and the cache.
