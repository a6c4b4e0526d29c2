//! Loading files into the local catalogue, while the service goes on using it.
//!
//! 1. [`load`] appends records, which no key leads to yet, and notes their keys in a temporary
//!    table.
//! 2. [`index`] sorts those keys together with the old ones, lets [`identity`] decide which old
//!    records are superseded, and writes what is left as a new generation of keys.
//! 3. One small transaction makes that generation the current one.
//! 4. [`sweep`] deletes whatever can no longer be reached.
//!
//! No transaction is long, and until step 3 nothing that a lookup sees has changed.

mod error;
mod identity;
mod index;
mod keys;
mod likeness;
mod load;
mod marks;
mod report;
mod summary;
mod sweep;
mod verdict;

use std::fs::{self, File, TryLockError};
use std::io::Read;
use std::path::Path;

use rusqlite::Connection;
use shelfcite_codes::Classifier;
use shelfcite_records::{BarcodeField, Encoding};

pub use error::ImportError;
pub use report::{Event, Progress, Warning};
pub use summary::{FileSummary, Summary};

use crate::database::transact;
use crate::{Database, Error};
use report::Reporter;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// Where MARC records keep their barcodes. With none, the usual fields are tried.
    pub barcode_fields: Vec<BarcodeField>,
    /// Whether these files are the whole stock, so that every other record is dropped.
    pub replace: bool,
    /// The library's schemes, to warn of barcodes that could never be looked up.
    pub classifier: Classifier,
    /// The encoding of text that is neither Unicode nor MARC-8. With none, it is guessed.
    pub encoding: Option<Encoding>,
}

/// One file of an import.
struct Input<'a> {
    name: String,
    /// What the file is known by from one import to the next.
    origin: String,
    /// Zero if it is not known.
    size: u64,
    open: Box<dyn FnOnce() -> std::io::Result<Box<dyn Read + 'a>> + 'a>,
}

impl Database {
    /// Imports all of the files or, on an error, none of them. A broken record is no error: it is
    /// a [`Warning`], and the rest load.
    pub fn import(
        &self,
        files: &[impl AsRef<Path>],
        options: &ImportOptions,
        mut tell: impl FnMut(Event<'_>),
    ) -> Result<Summary, ImportError> {
        let mut inputs = Vec::new();
        // A mistyped name is found now, not after the first file's million records.
        for path in files.iter().map(AsRef::as_ref) {
            let name = path.display().to_string();
            let size = fs::metadata(path)
                .map_err(|cause| ImportError::unreadable(&name, cause))?
                .len();
            inputs.push(Input {
                origin: fs::canonicalize(path)
                    .map_or_else(|_| name.clone(), |full| full.display().to_string()),
                name,
                size,
                open: Box::new(move || Ok(Box::new(File::open(path)?))),
            });
        }
        self.import_inputs(inputs, options, &mut tell)
    }

    /// As [`Database::import`], for content that is not in a file.
    pub fn import_from<'a>(
        &self,
        name: &str,
        content: impl Read + 'a,
        options: &ImportOptions,
        mut tell: impl FnMut(Event<'_>),
    ) -> Result<Summary, ImportError> {
        let input = Input {
            name: name.to_owned(),
            origin: name.to_owned(),
            size: 0,
            open: Box::new(move || Ok(Box::new(content))),
        };
        self.import_inputs(vec![input], options, &mut tell)
    }

    fn import_inputs(
        &self,
        inputs: Vec<Input<'_>>,
        options: &ImportOptions,
        tell: &mut dyn FnMut(Event<'_>),
    ) -> Result<Summary, ImportError> {
        if inputs.is_empty() {
            return Err(ImportError::NoFiles);
        }
        let _only_import = self.lock_imports()?;
        let mut job =
            Job::begin(self, options, Reporter::new(tell)).map_err(|cause| self.failed(cause))?;
        let outcome = job.run(inputs);
        job.reporter.progress(Progress::Tidying);
        // The outcome stands even if this fails, and the next import starts by finishing it.
        if let (Err(cause), Ok(_)) = (sweep::sweep(&mut job.main), &outcome) {
            job.reporter.warn(
                None,
                None,
                format!(
                    "superseded records still take up room: {}",
                    self.failed(cause)
                ),
            );
        }
        outcome
    }

    /// The system releases this lock however the process ends.
    fn lock_imports(&self) -> Result<File, ImportError> {
        let path = self.path().with_file_name("import.lock");
        // Another user's import may have made the file, and reading it is enough to lock it.
        let file = File::create(&path).or_else(|cause| File::open(&path).map_err(|_| cause));
        let file = file.map_err(|cause| Error::unwritable(&path, cause))?;
        match file.try_lock() {
            Ok(()) => Ok(file),
            Err(TryLockError::WouldBlock) => Err(ImportError::AlreadyRunning),
            Err(TryLockError::Error(cause)) => Err(Error::unwritable(&path, cause).into()),
        }
    }
}

/// An import under way.
struct Job<'a> {
    database: &'a Database,
    options: &'a ImportOptions,
    reporter: Reporter<'a>,
    summary: Summary,
    main: Connection,
    /// Holds the temporary table of keys, which vanishes with the process. Being a connection of
    /// its own, it can be read from end to end while `main` commits batch after batch.
    staging: Connection,
    next_record: i64,
}

impl<'a> Job<'a> {
    fn begin(
        database: &'a Database,
        options: &'a ImportOptions,
        reporter: Reporter<'a>,
    ) -> rusqlite::Result<Self> {
        let mut main = database.own_connection()?;
        // Batches need not reach the disk one by one: the switch flushes them all.
        main.pragma_update(None, "synchronous", "NORMAL")?;
        sweep::sweep(&mut main)?;
        let staging = database.own_connection()?;
        staging.execute_batch(
            "PRAGMA temp_store = FILE;
             PRAGMA temp.journal_mode = OFF;
             PRAGMA cache_size = -16384;
             CREATE TEMP TABLE staged (kind, value, record, number, origin, file);",
        )?;
        let next_record = transact(&mut main, |main| {
            main.execute("UPDATE catalogue SET is_tidy = 0", [])?;
            main.query_row(
                "SELECT coalesce(max(id), 0) + 1 FROM catalogue_record",
                [],
                |row| row.get(0),
            )
        })?;
        Ok(Self {
            database,
            options,
            reporter,
            summary: Summary::default(),
            main,
            staging,
            next_record,
        })
    }

    fn run(&mut self, inputs: Vec<Input<'_>>) -> Result<Summary, ImportError> {
        for input in inputs {
            self.load(input)?;
        }
        self.reporter.progress(Progress::Indexing);
        self.write_index()
            .and_then(|()| self.switch())
            .map_err(|cause| self.database.failed(cause))?;
        Ok(std::mem::take(&mut self.summary))
    }

    fn switch(&mut self) -> rusqlite::Result<()> {
        self.main.pragma_update(None, "synchronous", "FULL")?;
        transact(&mut self.main, |main| {
            main.execute(
                "UPDATE catalogue SET generation = generation + 1, records = ?1",
                [self.summary.total],
            )
        })?;
        // The import has happened, so nothing from here on may be reported as its failure.
        self.main.pragma_update(None, "synchronous", "NORMAL").ok();
        Ok(())
    }
}
