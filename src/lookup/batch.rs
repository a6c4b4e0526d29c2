//! Many numbers pasted at once, with a result for each.

use leptos::prelude::*;
use shelfcite_api::WayOfEntry;
use shelfcite_codes::{Cause, Classifier};

use super::Request;
use crate::app::App;
use crate::browser::{js, page, time};
use crate::ui::{Button, Message, counted, icon, live, text, when};

/// More than a reading list, and few enough not to strain the library's sources.
const MAX_NUMBERS: usize = 500;
/// As much of a bad line as is shown.
const EXCERPT_CHARS: usize = 40;

#[derive(Clone)]
struct Row {
    icon: &'static str,
    number: String,
    outcome: String,
}

pub fn open_batch(app: App, pasted: String) {
    app.dialog.open(
        "Paste a list",
        move || view! { <Batch app pasted=pasted.clone()/> },
    );
}

#[component]
fn Batch(app: App, pasted: String) -> impl IntoView {
    let (input, refusal) = (RwSignal::new(pasted), RwSignal::new(String::new()));
    let (total, rows) = (RwSignal::new(0), RwSignal::new(Vec::<Row>::new()));
    let start = move || {
        let numbers = split_numbers(&app.library.classifier(), &input.read());
        match numbers.len() {
            0 => refusal.set("There are no numbers yet. Paste or type them above.".to_owned()),
            count if count > MAX_NUMBERS => refusal.set(format!(
                "That is more than {MAX_NUMBERS} numbers. Paste them in parts."
            )),
            count => {
                total.set(count);
                js::spawn(run(app, numbers, rows));
                time::after_render(|| page::focus("batch-done"));
            }
        }
    };
    let form = move || {
        view! {
            <label class="field">
                <span>"ISBNs, library barcodes or DOIs, one a line"</span>
                <textarea class="takes-scans" rows="8" spellcheck="false" autocomplete="off" on:input=move |event| input.set(event_target_value(&event))>
                    {input.get_untracked()}
                </textarea>
            </label>
            <div role="alert">
                {when(move || !refusal.read().is_empty(), move || view! { <Message tone="problem" words=refusal.get()/> })}
            </div>
            <div class="actions"><Button label="Add them" icon="plus" look="primary" on_press=start/></div>
        }
    };
    let status = move || {
        let (rows, total) = (rows.read(), total.get());
        let found = rows.iter().filter(|row| row.icon == "check").count();
        if rows.len() < total {
            format!("{} of {total} done…", rows.len())
        } else {
            format!("Finished: {found} of {} found.", counted(total, "number"))
        }
    };
    let row = |row: &Row| {
        view! { <li>{icon(row.icon)}<p><b>{row.number.clone()}</b><span>{row.outcome.clone()}</span></p></li> }
            .into_any()
    };
    let progress = move || {
        view! {
            <p id="batch-status" role="status">{text(status)}</p>
            <progress aria-labelledby="batch-status" max=total.get().to_string() value=move || rows.try_with(|rows| rows.len().to_string())></progress>
            <ol class="rows">{live(move || rows.read().iter().map(row).collect_view())}</ol>
            <div class="actions"><Button label="Done" id="batch-done" look="primary" on_press=move || app.dialog.close()/></div>
        }
    };
    view! {
        {when(move || total.get() == 0, form)}
        {when(move || total.get() != 0, progress)}
    }
}

/// One at a time, to keep their order. It goes on if the dialog is closed: whatever needs the
/// user then waits in the queue.
async fn run(app: App, numbers: Vec<String>, rows: RwSignal<Vec<Row>>) {
    for number in numbers {
        let row = match Request::new(&app.library.classifier(), &number, None, WayOfEntry::Paste) {
            Err(problem) => Row {
                icon: "warning",
                number: match problem.cause {
                    Cause::BorrowerCard => "Not a book".to_owned(),
                    _ => number.chars().take(EXCERPT_CHARS).collect(),
                },
                outcome: problem.message,
            },
            Ok(request) => {
                let session = app.lookups.session();
                let outcome = match app.lookups.resolve(&request).await {
                    Some(outcome) => outcome,
                    // Discarded from the queue, which means that the dialog has been closed.
                    None if app.lookups.session() == session => continue,
                    None => return,
                };
                app.lookups.set_aside(&request, &outcome);
                let (sign, outcome) = match outcome.reason_to_wait() {
                    Some(reason) if reason.is_passing() => {
                        ("clock", format!("{}.", reason.words()))
                    }
                    Some(reason) => (
                        "warning",
                        format!("{}. Review it in your list.", reason.words()),
                    ),
                    None => ("check", app.lookups.describe(&outcome)),
                };
                Row {
                    icon: sign,
                    number: request.label(),
                    outcome,
                }
            }
        };
        rows.try_update(|rows| rows.push(row));
    }
}

/// The numbers in pasted text, valid or not. A line is cut only where it is not one number as it
/// stands, since numbers are printed with spaces and a DOI may hold a semicolon. It stops just
/// past the limit.
pub fn split_numbers(classifier: &Classifier, text: &str) -> Vec<String> {
    let is_valid = |text: &str| classifier.classify(text, None).is_ok();
    let mut numbers = Vec::new();
    for line in text
        .split(['\n', '\r'])
        .map(str::trim)
        .filter(|line| !line.is_empty())
    {
        if numbers.len() > MAX_NUMBERS {
            break;
        }
        if is_valid(line) && !line.contains('\t') {
            numbers.push(line.to_owned());
            continue;
        }
        let cells = line
            .split([',', ';', '\t'])
            .map(|cell| cell.trim_matches([' ', '"']));
        let mut pieces = Vec::new();
        for cell in cells.filter(|cell| !cell.is_empty()).take(MAX_NUMBERS + 1) {
            if !is_valid(cell) && cell.split_whitespace().any(is_valid) {
                pieces.extend(cell.split_whitespace().take(MAX_NUMBERS + 1));
            } else {
                pieces.push(cell);
            }
        }
        // Beside a good number, words are a title or a heading rather than mistakes.
        if pieces.iter().any(|piece| is_valid(piece)) {
            pieces.retain(|piece| {
                is_valid(piece) || piece.bytes().filter(u8::is_ascii_digit).count() > 6
            });
        } else {
            pieces = vec![line];
        }
        numbers.extend(pieces.into_iter().map(str::to_owned));
    }
    numbers
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str) -> Vec<String> {
        split_numbers(&Classifier::default(), text)
    }

    #[test]
    fn splits_on_lines_commas_tabs_and_spaces() {
        for separator in ["\n", "\r\n\r\n", ", ", ";", "\t", " "] {
            let text = ["1511075964", "9783836278348", "1511075965"].join(separator);
            assert_eq!(
                split(&text),
                ["1511075964", "9783836278348", "1511075965"],
                "{separator:?}"
            );
        }
    }

    #[test]
    fn keeps_a_number_that_holds_separators_whole() {
        for one in [
            "3 1430 03099 2236",
            "ISBN 978 3 8362 7834 8",
            "10.1002/(sici)1097;2-x",
            "no, number",
        ] {
            assert_eq!(split(one), [one]);
        }
    }

    #[test]
    fn takes_the_number_from_a_spreadsheet_row() {
        assert_eq!(split("\"Emma\",1815,\"9783836278348\""), ["9783836278348"]);
    }

    #[test]
    fn stops_just_past_the_limit() {
        assert_eq!(
            split(&"1511075964\n".repeat(100_000)).len(),
            MAX_NUMBERS + 1
        );
    }
}
