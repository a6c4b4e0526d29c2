//! `kill -9` and a full disk. Each test runs this program again as the process that suffers.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::{env, thread};

use rusqlite::Connection;
use shelfcite_store::{Database, Event, ImportOptions};
use tempfile::TempDir;

use crate::support::*;

const FOLDER: &str = "SHELFCITE_TEST_FOLDER";
/// Enough for several batches.
const RECORDS: usize = 2500;

/// Starts one of the ignored tests below, after some shell commands.
fn start(test: &str, folder: &TempDir, limits: &str) -> Child {
    let mut command = Command::new("sh");
    command
        .args(["-c", &format!("{limits} exec \"$@\""), "sh"])
        .arg(env::current_exe().unwrap());
    command.args([
        "--exact",
        &format!("disasters::{test}"),
        "--ignored",
        "--nocapture",
    ]);
    command
        .env(FOLDER, folder.path())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn said(child: &mut Child) -> impl Iterator<Item = String> + use<> {
    BufReader::new(child.stderr.take().unwrap())
        .lines()
        .map(Result::unwrap)
}

/// Files stop growing at 1 MB, and a write past that fails as it does on a full disk.
const SMALL_DISK: &str = "trap '' XFSZ; ulimit -f 2048;";

fn assert_sound(database: &Database) {
    let check = |connection: &Connection| {
        connection.query_row("PRAGMA integrity_check", [], |row| row.get::<_, String>(0))
    };
    assert_eq!(database.read(check).unwrap(), "ok");
}

#[test]
#[ignore = "run by other tests, as a process of its own"]
fn importer() {
    let Ok(folder) = env::var(FOLDER) else { return };
    let mut options = ImportOptions::default();
    options.replace = true;
    let outcome =
        Database::open(&folder)
            .unwrap()
            .import(&[format!("{folder}/new")], &options, |event| {
                if let Event::Progress(progress) = event {
                    eprintln!("{progress}");
                }
            });
    eprintln!(
        "{}",
        outcome.map_or_else(|error| error.to_string(), |_| "Done".to_owned())
    );
}

#[test]
#[ignore = "run by other tests, as a process of its own"]
fn writer() {
    let Ok(folder) = env::var(FOLDER) else { return };
    let database = Database::open(folder).unwrap();
    for count in 1..=10_000 {
        match database.write(|connection| {
            connection.execute("INSERT INTO saved VALUES (zeroblob(20000))", [])
        }) {
            Ok(_) => eprintln!("{count}"),
            Err(error) => return eprintln!("{error}"),
        }
    }
}

#[test]
fn a_killed_import_leaves_one_catalogue_or_the_other() {
    for (stage, delay) in [
        ("Reading", 0),
        ("Indexing", 0),
        ("Indexing", 20),
        ("Indexing", 60),
        ("Tidying", 0),
    ] {
        let mut library = Library::new();
        library.import("old", &[stock("Old", 20)]);
        library.save("new", stock("New", RECORDS));
        let mut child = start("importer", &library.folder, "");
        let mut lines = said(&mut child);
        assert!(lines.any(|line| line.starts_with(stage)));
        thread::sleep(std::time::Duration::from_millis(delay));
        child.kill().unwrap();
        child.wait().unwrap();

        let database = Database::open(library.folder.path()).unwrap();
        let total = database.record_count().unwrap();
        let found = ["B0", "B19", "B20", "B2499"].map(|barcode| titles(&database, barcode));
        if total == 20 && stage != "Tidying" {
            assert_eq!(found, ["Old", "Old", "", ""], "{stage}");
        } else {
            assert_eq!(
                (total, found),
                (RECORDS as u64, ["New"; 4].map(String::from)),
                "{stage}"
            );
        }
        assert_sound(&database);
        // The lock died with the process, and the next import clears away what it left.
        library.import("more", &[book("x", "Emma", &["C1"])]);
        assert_eq!(library.stored(), total + 1, "{stage}");
        assert_eq!(library.titles("B20").is_empty(), total == 20, "{stage}");
    }
}

#[test]
fn an_import_that_fills_the_disk_says_so_and_changes_nothing() {
    let mut library = Library::new();
    library.import("old", &[stock("Old", 20)]);
    library.save("new", stock("New", RECORDS));
    let mut child = start("importer", &library.folder, SMALL_DISK);
    let last = said(&mut child).last().unwrap();
    child.wait().unwrap();
    assert!(
        last.contains("check for a full disk") && last.ends_with("nothing was imported"),
        "{last}"
    );
    assert_eq!(
        ["B0", "B20"].map(|barcode| library.titles(barcode)),
        ["Old", ""]
    );
    assert_sound(&library.database);
    assert_eq!(
        library.import("old", &[stock("Old", 20)]).total,
        library.stored()
    );
}

#[test]
fn what_was_reported_saved_survives() {
    for limits in ["", SMALL_DISK] {
        let library = Library::new();
        library
            .database
            .write(|connection| connection.execute("CREATE TABLE saved (x)", []))
            .unwrap();
        // With no other connection open, the next to open it has to recover from the log.
        let Library {
            folder, database, ..
        } = library;
        drop(database);
        let mut child = start("writer", &folder, limits);
        let mut reported = 0;
        for count in said(&mut child).map_while(|line| line.parse().ok()) {
            reported = count;
            if count == 300 {
                child.kill().unwrap();
            }
        }
        child.wait().unwrap();
        assert_eq!(reported < 300, limits == SMALL_DISK);
        let database = Database::open(folder.path()).unwrap();
        let count = |connection: &Connection| {
            connection.query_row("SELECT count(*) FROM saved", [], |row| row.get::<_, u64>(0))
        };
        assert!(reported > 0 && database.read(count).unwrap() >= reported);
        assert_sound(&database);
    }
}
