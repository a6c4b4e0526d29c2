//! A whole list: sorted, numbered, told apart, then formatted.

mod distinguish;
mod missing;
mod sort;

use hayagriva::citationberg::taxonomy::NumberVariable;
use shelfcite_csl::Item;

use crate::Entry;
use crate::render::{Cited, Distinction, Rendered, Renderer};
use crate::text::Rich;
use crate::work::Work;

pub(crate) fn entries(renderer: Renderer, items: &[Item]) -> Vec<Entry> {
    let list = arrange(renderer, items);
    let entry = |(cited, reference): (&Cited, Rendered)| {
        let citation = renderer.citation(cited);
        Entry {
            index: cited.index,
            number: citation
                .printed
                .contains(&NumberVariable::CitationNumber.into())
                .then_some(cited.number),
            reference: (&reference.rich).into(),
            in_text: (&citation.rich).into(),
            missing: missing::find(renderer, &cited.work, &items[cited.index]),
        }
    };
    list.iter().zip(lines(renderer, &list)).map(entry).collect()
}

pub(crate) fn references(renderer: Renderer, items: &[Item]) -> Vec<Rich> {
    lines(renderer, &arrange(renderer, items))
        .into_iter()
        .map(|line| line.rich)
        .collect()
}

fn arrange(renderer: Renderer, items: &[Item]) -> Vec<Cited> {
    let cited = |(index, item)| Cited {
        work: Work::new(item),
        index,
        number: index + 1,
        distinction: Distinction::default(),
    };
    let mut list: Vec<Cited> = items.iter().enumerate().map(cited).collect();
    if list.len() > 1 {
        list = sort::sorted(renderer, list);
        list.iter_mut()
            .zip(1..)
            .for_each(|(cited, number)| cited.number = number);
        distinguish::all(renderer, &mut list);
    }
    list
}

fn lines<'a>(renderer: Renderer<'a>, list: &'a [Cited]) -> Vec<Rendered<'a>> {
    let mut lines: Vec<Rendered> = Vec::with_capacity(list.len());
    for cited in list {
        lines.push(renderer.reference(cited, lines.last().map(|above| above.lead)));
    }
    lines
}
