//! The staff page.

use axum::response::Html;
use jiff::ToSpan;
use jiff::civil::Date;
use maud::{Markup, html};
use shelfcite_usage::{Report, Row, Section, SourceRow};

use super::charts::{self, Column, grouped};
use super::layout;
use crate::service::Service;

/// Beyond this, days are drawn as months.
const MAX_DAY_COLUMNS: usize = 120;
const ROWS_AT_FIRST: usize = 8;
const QUICK_RANGES: [(&str, i32); 4] = [
    ("Today", 1),
    ("7 days", 7),
    ("30 days", 30),
    ("A year", 365),
];

pub fn page(service: &Service, report: &Report) -> Html<String> {
    let content = html! {
        main {
            h1 { "Usage statistics" }
            @if report.sample { p.notice { "These are sample figures, made up for the demo." } }
            @if !service.settings.statistics.enabled { p.notice { "Counting is turned off in the settings." } }
            (range_form(report, service.counter.today()))
            (headlines(report))
            h2.part { "When" }
            div.grid { (by_day(report)) (by_hour(report)) }
            h2.part { "Stock" }
            div.grid { @for section in report.stock_sections() { (league(&section)) } (sources(&report.sources)) }
            h2.part { "How" }
            div.grid.thirds { @for section in report.habit_sections() { (league(&section)) } }
            p.quiet { "Days and hours are in " (report.time_zone) ". These are daily counts only: nothing is kept about who looked a book up." }
        }
    };
    layout::page(service, "Usage statistics", content)
}

fn range_form(report: &Report, today: Date) -> Markup {
    let range = format!("?from={}&to={}", report.from, report.to);
    html! {
        div.toolbar {
            form action="staff" {
                label { "From" input type="date" name="from" value=(report.from) required; }
                label { "To" input type="date" name="to" value=(report.to) required; }
                button { "Show" }
            }
            nav aria-label="Ranges" {
                @for (name, days) in QUICK_RANGES {
                    @let from = today.saturating_sub((days - 1).days());
                    a href={ "staff?from=" (from) } aria-current=[((from, today) == (report.from, report.to)).then_some("true")] { (name) }
                }
            }
            nav aria-label="Downloads" {
                a href={ "staff/stats.csv" (range) } { "Download CSV" }
                a href={ "staff/stats.json" (range) } { "JSON" }
            }
        }
    }
}

fn headlines(report: &Report) -> Markup {
    let share = |rows: &[Row], key: &str| match rows.iter().find(|row| row.key == key) {
        _ if report.lookups == 0 => "–".to_owned(),
        row => format!(
            "{:.0}%",
            100.0 * row.map_or(0, |row| row.count) as f64 / report.lookups as f64
        ),
    };
    let figures = [
        ("Lookups", grouped(report.lookups)),
        ("Found a book", share(&report.outcomes, "found")),
        ("Read by camera", share(&report.entries, "camera")),
        (
            "Exports",
            grouped(report.exports.iter().map(|row| row.count).sum()),
        ),
    ];
    html! { dl.headlines { @for (name, figure) in figures { div.card { dt { (name) } dd { (figure) } } } } }
}

fn by_day(report: &Report) -> Markup {
    let by_month = report.days.len() > MAX_DAY_COLUMNS;
    let (name_format, label_format) = if by_month {
        ("%B %Y", "%b %Y")
    } else {
        ("%a %-d %b %Y", "%-d %b")
    };
    let mut columns: Vec<Column> = Vec::new();
    for (row, day) in report.days.iter().zip(report.from.series(1.day())) {
        match columns.last_mut() {
            Some(month) if by_month && day.day() > 1 => month.count += row.count,
            _ => columns.push(Column {
                name: day.strftime(name_format).to_string(),
                label: day.strftime(label_format).to_string(),
                count: row.count,
            }),
        }
    }
    over_time(if by_month { "Month" } else { "Day" }, &columns)
}

fn by_hour(report: &Report) -> Markup {
    let columns: Vec<Column> = report
        .hours
        .iter()
        .map(|row| Column {
            name: row.label.clone(),
            label: row.label.clone(),
            count: row.count,
        })
        .collect();
    over_time("Hour", &columns)
}

fn over_time(unit: &str, columns: &[Column]) -> Markup {
    let title = format!("Lookups by {}", unit.to_lowercase());
    html! {
        section.card {
            h3 { (title) }
            (charts::columns(&title, columns))
            details {
                summary { "Show as a table" }
                table {
                    thead { tr { th scope="col" { (unit) } th.count scope="col" { "Lookups" } } }
                    tbody { @for column in columns { tr { th scope="row" { (column.name) } td.count { (grouped(column.count)) } } } }
                }
            }
        }
    }
}

fn league(section: &Section<'_>) -> Markup {
    let (first, rest) = section.rows.split_at(section.rows.len().min(ROWS_AT_FIRST));
    let table = |rows: &[Row]| {
        html! {
            table.league {
                thead.unseen { tr { th scope="col" { "Name" } th scope="col" { "Count" } } }
                tbody {
                    @for row in rows {
                        tr {
                            th scope="row" {
                                (row.label) " "
                                @if let Some(number) = section.number(row) { span.quiet[!row.label.is_empty()] { (number) } }
                                (charts::bar(row.count as f64, first[0].count as f64))
                            }
                            td.count { (grouped(row.count)) }
                        }
                    }
                }
            }
        }
    };
    html! {
        section.card {
            h3 { (section.title) }
            @if let Some(advice) = section.advice { p.quiet { (advice) } }
            @if first.is_empty() { p { "None in these dates." } } @else { (table(first)) }
            @if !rest.is_empty() { details { summary { "Show " (rest.len()) " more" } (table(rest)) } }
        }
    }
}

fn sources(rows: &[SourceRow]) -> Markup {
    html! {
        section.card {
            h3 { "Sources" }
            p.quiet { "The slowest first. Answers from the cache are not counted." }
            @if let Some(slowest) = rows.first() {
                table.league {
                    thead { tr { th scope="col" { "Source" } @for name in ["Mean", "Asked", "Over 1 s", "Failed"] { th.count scope="col" { (name) } } } }
                    tbody {
                        @for row in rows {
                            tr {
                                th scope="row" { (row.source) (charts::bar(row.mean_ms, slowest.mean_ms)) }
                                td.count { @if row.mean_ms < 1.0 { "<1" } @else { (grouped(row.mean_ms.round() as i64)) } " ms" }
                                td.count { (grouped(row.asked)) }
                                td.count { (grouped(row.slow)) }
                                td.count.bad[row.failed > 0] { (grouped(row.failed)) }
                            }
                        }
                    }
                }
            } @else { p { "None was asked in these dates." } }
        }
    }
}
