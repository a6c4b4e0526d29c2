//! Charts as SVG with no inline style, which the content security policy forbids.

use maud::{Markup, html};

/// How many labels fit under a chart on a phone.
const MAX_LABELS: usize = 6;

pub struct Column {
    /// In full, for its tooltip and table row.
    pub name: String,
    /// Short, for the axis.
    pub label: String,
    pub count: i64,
}

/// Columns in percentages of the box, so that the chart stretches and its text does not.
pub fn columns(title: &str, columns: &[Column]) -> Markup {
    let top = round_up(columns.iter().map(|column| column.count).max().unwrap_or(0));
    let width = 100.0 / columns.len() as f64;
    html! {
        div.chart {
            svg role="img" aria-label={ (title) ", as a chart. Its table follows." } {
                @for (count, y) in [(top, "0%"), (top / 2, "50%"), (0, "100%")] {
                    line x1="0" x2="100%" y1=(y) y2=(y) {}
                    text.value x="-8" y=(y) { (grouped(count)) }
                }
                @for (index, column) in columns.iter().enumerate() {
                    @let (left, height) = (index as f64 * width, 100.0 * column.count as f64 / top as f64);
                    rect x=(percent(left + 0.1 * width)) y=(percent(100.0 - height)) width=(percent(0.8 * width)) height=(percent(height)) rx="2" {
                        title { (column.name) ": " (grouped(column.count)) }
                    }
                    @if index % columns.len().div_ceil(MAX_LABELS) == 0 {
                        text.label x=(percent(left + width / 2.0)) y="100%" dy="20" { (column.label) }
                    }
                }
            }
        }
    }
}

/// One row's bar, in a table that is its own chart.
pub fn bar(value: f64, largest: f64) -> Markup {
    html! { svg.bar aria-hidden="true" { rect width=(percent(100.0 * value / largest.max(f64::EPSILON))) height="100%" rx="3" {} } }
}

/// 12,345
pub fn grouped(count: i64) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", grouped(count / 1000), count % 1000)
    }
}

fn percent(value: f64) -> String {
    format!("{value:.2}%")
}

/// The top of an axis: a round number whose half is whole.
fn round_up(largest: i64) -> i64 {
    let unit = 10_i64.pow(largest.max(1).ilog10());
    [2, 3, 4, 6, 8]
        .into_iter()
        .map(|multiple| multiple * unit)
        .find(|top| *top >= largest && top % 2 == 0)
        .unwrap_or(10 * unit)
}
