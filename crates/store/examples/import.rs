//! The importer alone, for measuring it without building the whole service.
//!
//! `cargo run -p shelfcite-store --example import -- FOLDER FILE...`

use std::error::Error;
use std::process::ExitCode;

use shelfcite_store::{Database, Event, ImportOptions};

fn main() -> ExitCode {
    match import(&std::env::args().skip(1).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn import(arguments: &[String]) -> Result<(), Box<dyn Error>> {
    let (folder, files) = arguments
        .split_first()
        .ok_or("usage: import FOLDER FILE...")?;
    let summary = Database::open(folder)?.import(files, &ImportOptions::default(), |event| {
        if let Event::Warning(warning) = event {
            eprintln!("{warning}");
        }
    })?;
    println!("{summary}");
    Ok(())
}
