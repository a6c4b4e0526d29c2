//! Real replies from `../shared/recorded`, each replayed from a mock. They are read in place.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use serde_json::Value;
use shelfcite_codes::{Identifier, Kind, isbn13};
use shelfcite_sources::Lookup;

use crate::mock::{Act, Mock, ok, status, with_header};
use crate::rig::{Rig, outcome};

/// The folders that hold replies of services with no source here.
const UNSUPPORTED: [&str; 2] = ["citoid", "libraryhub"];

struct Case {
    source: String,
    asked: Identifier,
    /// Each is a file, with `STATUS:` before it unless 200. `*` is a 404 page.
    replies: Vec<String>,
    expected: String,
    facts: Vec<String>,
}

fn cases() -> Vec<Case> {
    let rows = include_str!("recorded.tsv")
        .lines()
        .filter(|row| !row.starts_with('#'));
    rows.map(|row| {
        let cells: Vec<&str> = row.split('\t').collect();
        let (kind, value) = cells[1].split_once(':').unwrap();
        let kind: Kind = serde_json::from_value(kind.into()).unwrap();
        let value = if kind == Kind::Isbn {
            isbn13(value).expect(row)
        } else {
            value.to_owned()
        };
        Case {
            source: cells[0].to_owned(),
            asked: Identifier::new(kind, value),
            replies: cells[2].split(' ').map(str::to_owned).collect(),
            expected: cells[3].to_owned(),
            facts: cells[4..].iter().map(|&fact| fact.to_owned()).collect(),
        }
    })
    .collect()
}

fn folder() -> Option<PathBuf> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared/recorded");
    if !folder.is_dir() {
        eprintln!("skipped: ../shared/recorded is absent");
    }
    folder.is_dir().then_some(folder)
}

/// Serves the case's replies in turn, and the last one again to any retry.
async fn replay(case: &Case, folder: &std::path::Path) -> Lookup {
    let act = |reply: &String| match reply.split_once(':') {
        _ if reply == "*" => status(404, "<html></html>"),
        Some(("302", _)) => with_header(302, "Location: /books/edition.json"),
        Some((code, file)) => status(code.parse().unwrap(), fs::read(folder.join(file)).unwrap()),
        None => ok(fs::read(folder.join(reply)).unwrap()),
    };
    let acts: Vec<Act> = case.replies.iter().map(act).collect();
    let served = std::sync::atomic::AtomicUsize::new(0);
    let mock = Mock::start(move |_| {
        let turn = served.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        acts[turn.min(acts.len() - 1)].clone()
    })
    .await;
    let (source_type, more) = case.source.split_once(' ').unwrap_or((&case.source, ""));
    let lookup = Rig::new(&mock.source(source_type, more))
        .look_up(case.asked.kind, &case.asked.value)
        .await;
    assert!(
        mock.seen().len() >= case.replies.len(),
        "{:?} were not all asked for",
        case.replies
    );
    lookup
}

#[tokio::test]
async fn every_reply_gives_the_right_outcome() {
    let Some(folder) = folder() else { return };
    let mut wrong = Vec::new();
    for case in cases() {
        let lookup = replay(&case, &folder).await;
        let item = lookup
            .matches
            .first()
            .map_or(Value::Null, |found| serde_json::json!(found.item));
        let found = match lookup.matches.len() {
            0 => outcome(&lookup),
            count => format!("{count} found"),
        };
        let holds = |fact: &String| {
            let (pointer, value) = fact.split_once('=').unwrap();
            let actual = item.pointer(&format!(
                "/{}",
                pointer.replace("year", "issued/date-parts/0/0")
            ));
            actual
                .map(|actual| actual.to_string().trim_matches('"').to_owned())
                .unwrap_or_default()
                == value
        };
        if !found.contains(&case.expected) || !case.facts.iter().all(holds) {
            wrong.push(format!(
                "{:?}: expected {} {:?}, got {found} {item}",
                case.replies, case.expected, case.facts
            ));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_reply_has_a_case() {
    let Some(folder) = folder() else { return };
    let replies = cases().into_iter().flat_map(|case| case.replies);
    let covered: BTreeSet<PathBuf> = replies
        .map(|reply| folder.join(reply.rsplit(':').next().unwrap()))
        .collect();
    let paths = |folder: &PathBuf| {
        fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path())
    };
    let uncovered: Vec<PathBuf> = paths(&folder)
        .filter(|path| path.is_dir() && !UNSUPPORTED.iter().any(|name| path.ends_with(name)))
        .flat_map(|service| paths(&service))
        .filter(|file| !covered.contains(file))
        .collect();
    assert!(
        uncovered.is_empty(),
        "add these to recorded.tsv: {uncovered:#?}"
    );
}
