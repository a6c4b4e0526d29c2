//! One module a command.

mod backup;
mod check;
mod cite;
mod import;
mod progress;
mod scan;
mod serve;
mod stats;

use std::env;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::CommandFactory;
use shelfcite_sources::{Options, Resolver};
use shelfcite_store::Database;
use tokio::runtime::Runtime;

use crate::cli::{Cli, Command, Common};
use crate::settings::Settings;

pub fn run(Cli { command, common }: Cli) -> Result<ExitCode> {
    let settings = Settings::load(common.config.as_deref())?;
    let all_went_well = match command {
        Command::Serve(options) => block_on(serve::run(options, &common, settings)).map(|()| true),
        Command::Scan { images } => scan::run(&images, &settings),
        Command::Import(options) => import::run(options, &common, &settings).map(|()| true),
        Command::Cite(options) => block_on(cite::run(options, &common, &settings)),
        Command::Check { values } => block_on(check::run(&values, &common, &settings)),
        Command::Stats(options) => stats::run(&options, &common, &settings).map(|()| true),
        Command::Backup { destination } => {
            backup::run(destination, &common, &settings).map(|()| true)
        }
        Command::Completions { shell } => completions(shell).map(|()| true),
    }?;
    Ok(if all_went_well {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

fn block_on<T>(work: impl Future<Output = Result<T>>) -> Result<T> {
    let runtime = Runtime::new()?;
    let result = runtime.block_on(work);
    // A name lookup for a dead source cannot be cancelled, and is not worth waiting for.
    runtime.shutdown_timeout(std::time::Duration::from_secs(1));
    result
}

fn completions(shell: clap_complete::Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "shelfcite", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

impl Common {
    fn data_folder(&self) -> Result<PathBuf> {
        let shared = || {
            env::var_os("XDG_DATA_HOME")
                .map(PathBuf::from)
                .or_else(|| Some(env::home_dir()?.join(".local/share")))
        };
        self.data
            .clone()
            .or_else(|| Some(shared()?.join("shelfcite")))
            .context("there is no home folder to keep the database in; give --data DIR")
    }

    /// Opens the database, making it if this is the first time.
    fn database(&self) -> Result<Database> {
        Ok(Database::open(&self.data_folder()?)?)
    }

    /// For commands that would mislead if a mistyped folder gave them an empty database.
    fn existing_database(&self) -> Result<Database> {
        let folder = self.data_folder()?;
        ensure!(
            folder.join(shelfcite_store::FILE_NAME).exists(),
            "there is no database in {}; give the service's folder with --data",
            folder.display()
        );
        self.database()
    }

    fn resolver(&self, database: &Database, settings: &Settings) -> Result<Resolver> {
        let options = Options {
            offline: self.offline,
            contact: settings.contact.clone(),
        };
        Ok(Resolver::new(database, &settings.sources, options)?)
    }
}
