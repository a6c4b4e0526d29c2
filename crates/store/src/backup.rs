//! Copying the database while it is in use.

use std::fs::{self, File};
use std::path::Path;

use rusqlite::OpenFlags;
use rusqlite::backup::Backup;

use crate::database::{LOCK_POLL, connect};
use crate::{Database, Error, schema};

impl Database {
    /// Writes a copy of the database as it is at one moment, without holding up its other users.
    ///
    /// The copy is one file, which appears whole or not at all. It may replace an earlier backup,
    /// but no other kind of file. To restore it, put it in an empty folder as `shelfcite.db`.
    pub fn backup(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let failed = |cause| Error::sqlite(path, cause);
        let unwritable = |cause| Error::unwritable(path, cause);
        if let Ok(existing) = fs::canonicalize(path) {
            if fs::canonicalize(self.path()).is_ok_and(|own| own == existing) {
                return Err(Error::BackupOntoItself {
                    path: path.to_owned(),
                });
            }
            if existing.is_dir() {
                return Err(unwritable(std::io::ErrorKind::IsADirectory.into()));
            }
            schema::version(&connect(path, OpenFlags::empty()).map_err(failed)?, path)?;
        }

        let folder = Path::new(".").join(path.parent().unwrap_or(path));
        let partial = tempfile::Builder::new()
            .prefix(".shelfcite-backup-")
            .tempfile_in(&folder)
            .map_err(unwritable)?;
        let source = self.own_connection().map_err(|cause| self.failed(cause))?;
        let copy = || {
            let mut copy = connect(partial.path(), OpenFlags::empty())?;
            copy.pragma_update(None, "journal_mode", "OFF")?;
            // In one step, as a copy made in several starts again whenever anyone writes.
            Backup::new(&source, &mut copy)?.run_to_completion(i32::MAX, LOCK_POLL, None)?;
            drop(copy);
            // A file without a log can be read from a disk that is read-only.
            connect(partial.path(), OpenFlags::empty())?.pragma_update(
                None,
                "journal_mode",
                "DELETE",
            )
        };
        copy().map_err(failed)?;
        partial.as_file().sync_all().map_err(unwritable)?;
        partial
            .persist(path)
            .map_err(|failure| unwritable(failure.error))?;
        // Not every system can flush a folder, and the copy is complete either way.
        File::open(&folder)
            .and_then(|folder| folder.sync_all())
            .ok();
        Ok(())
    }
}
