//! Tries each source, and says in plain words what worked and what to fix.

use std::fmt;

use futures_util::future::join_all;
use shelfcite_codes::{Identifier, Kind};
use tokio::time::Instant;

use crate::catalogues::Local;
use crate::fault::Fault;
use crate::lookup::{LOCAL_NAME, Outcome};
use crate::remote::Remote;
use crate::settings::SourceType;
use crate::source::{Answer, Hit, Source};

/// For testing a connection when no value suits the source. "Not found" is then a pass.
const SAMPLES: [(Kind, &str); 4] = [
    (Kind::Isbn, "9780141439518"),
    (Kind::Item, "0000000000"),
    (Kind::Issn, "0028-0836"),
    (Kind::Ismn, "9790260000438"),
];
const KINDS: [Kind; 5] = [Kind::Item, Kind::Isbn, Kind::Issn, Kind::Ismn, Kind::Doi];

/// The result of [`Resolver::check`](crate::Resolver::check). It displays as the text to print,
/// which holds no secret.
#[derive(Debug)]
pub struct Report {
    sections: Vec<Section>,
    /// What to do about each value that no source found.
    unfound: Vec<String>,
}

#[derive(Debug, Default)]
struct Section {
    lines: Vec<String>,
    /// The identifiers that it found or failed on, which need no further advice.
    accounted_for: Vec<Identifier>,
    failed: bool,
}

impl Report {
    /// Whether every source answered, and every value was found by at least one.
    pub fn passed(&self) -> bool {
        self.problems() == 0
    }

    fn problems(&self) -> usize {
        self.sections
            .iter()
            .filter(|section| section.failed)
            .count()
            + self.unfound.len()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for section in &self.sections {
            writeln!(f, "{}\n", section.lines.join("\n  "))?;
        }
        for advice in &self.unfound {
            writeln!(f, "{advice}\n")?;
        }
        match self.problems() {
            0 => write!(f, "Everything that was tried works."),
            1 => write!(f, "There is 1 thing to fix."),
            count => write!(f, "There are {count} things to fix."),
        }
    }
}

pub async fn run(local: &Local, remotes: &[Remote], values: &[Vec<Identifier>]) -> Report {
    let identifiers = values.concat();
    let mut sections = vec![try_local(local, &identifiers).await];
    sections.extend(
        join_all(
            remotes
                .iter()
                .map(|remote| try_remote(remote, &identifiers)),
        )
        .await,
    );

    let is_accounted_for = |identifier| {
        sections
            .iter()
            .any(|section| section.accounted_for.contains(identifier))
    };
    let unfound = values
        .iter()
        .filter(|candidates| !candidates.iter().any(is_accounted_for))
        .filter_map(|candidates| candidates.first())
        .map(|identifier| advice_for_unfound(identifier, remotes))
        .collect();
    Report { sections, unfound }
}

async fn try_local(local: &Local, identifiers: &[Identifier]) -> Section {
    let mut section = Section::default();
    section.lines.push(format!("{LOCAL_NAME}, as imported"));
    match local.size().await {
        Ok(0) => section
            .lines
            .push("Is empty. `shelfcite import` loads a MARC export.".into()),
        Ok(records) => {
            section.lines.push(format!("Records held: {records}."));
            for identifier in identifiers {
                section
                    .try_with(identifier, local.ask(identifier), true)
                    .await;
            }
        }
        Err(fault) => section.fail("", &fault, true),
    }
    section
}

async fn try_remote(remote: &Remote, identifiers: &[Identifier]) -> Section {
    let (settings, table) = (&remote.settings, &remote.settings.0);
    let mut section = Section::default();
    section
        .lines
        .push(format!("{}, at {}", settings.name(), settings.address()));
    let Some(guard) = &remote.guard else {
        section
            .lines
            .push("Not tried, because of --offline.".into());
        return section;
    };
    let kinds = KINDS.into_iter().filter(|&kind| guard.answers(kind));
    let kinds: Vec<&str> = kinds.map(Kind::label).collect();
    section
        .lines
        .push(format!("Is asked for: {}.", kinds.join(", ")));
    let could_add_sru = matches!(table.source_type, SourceType::Alma | SourceType::Koha);
    if could_add_sru && !guard.answers(Kind::Isbn) && table.sru_url.is_none() {
        section
            .lines
            .push("Set `sru_url` to have it answer for ISBNs too.".into());
    }

    let mut trials: Vec<Identifier> = identifiers.to_vec();
    trials.retain(|identifier| guard.answers(identifier.kind));
    if trials.is_empty()
        && let Some((kind, value)) = SAMPLES.into_iter().find(|&(kind, _)| guard.answers(kind))
    {
        section
            .lines
            .push("No value was given for it, so a sample tests the connection.".into());
        trials.push(Identifier::new(kind, value));
    }
    for identifier in &trials {
        section
            .try_with(
                identifier,
                guard.ask_directly(identifier),
                !table.has_secrets(),
            )
            .await;
    }
    section
}

impl Section {
    async fn try_with(
        &mut self,
        identifier: &Identifier,
        question: impl Future<Output = Answer>,
        may_quote: bool,
    ) {
        let started = Instant::now();
        let answer = question.await;
        let milliseconds = started.elapsed().as_millis();
        let asked = format!("{} {}: ", identifier.kind.label(), identifier.value);
        if Outcome::of(&answer) != Outcome::NotFound {
            self.accounted_for.push(identifier.clone());
        }
        match answer {
            Ok(hits) if hits.is_empty() => self.lines.push(format!(
                "ok      {asked}answered, but does not have it ({milliseconds} ms)"
            )),
            Ok(hits) => {
                let titles: Vec<String> = hits.iter().map(describe).collect();
                let titles = titles.join(" and ");
                self.lines
                    .push(format!("ok      {asked}found {titles} ({milliseconds} ms)"));
            }
            Err(fault) => self.fail(&asked, &fault, may_quote),
        }
    }

    /// A server may echo a key in any spelling, so its words are shown only where there is none.
    fn fail(&mut self, asked: &str, fault: &Fault, may_quote: bool) {
        self.failed = true;
        self.lines
            .push(format!("FAILED  {asked}it {}.", fault.reason));
        if let Some(quote) = fault.quote.as_ref().filter(|_| may_quote) {
            self.lines.push(format!("        It said: {quote}"));
        }
        if let Some(advice) = &fault.advice {
            self.lines.push(format!("        {advice}"));
        }
    }
}

fn describe(hit: &Hit) -> String {
    let Some(title) = hit.item.text("title") else {
        return "a record with no title".to_owned();
    };
    let year = hit.item.year("issued").map(|year| format!(", {year}"));
    let caveat = if hit.another_edition {
        ", as another edition"
    } else {
        ""
    };
    format!("\"{title}\"{}{caveat}", year.unwrap_or_default())
}

fn advice_for_unfound(identifier: &Identifier, remotes: &[Remote]) -> String {
    let guards = remotes.iter().filter_map(|remote| remote.guard.as_ref());
    let asked = guards
        .filter(|guard| guard.answers(identifier.kind))
        .count();
    let advice = match (identifier.kind, asked) {
        (Kind::Item, 0) => "Import the library's records, or add its system as a [[source]].",
        (Kind::Item, _) => {
            "If the library has this copy, check that `url` is its own system's and that the \
             record is not hidden from the public. For Aleph, also check `base` and \
             `barcode_index`; for a search by SRU, `item_query`."
        }
        (_, 0) => "No source in use answers for this kind of number.",
        _ => "If a source above has it, check that source's index or query for this kind.",
    };
    format!(
        "{} {} was not found anywhere. {advice}",
        identifier.kind.label(),
        identifier.value
    )
}
