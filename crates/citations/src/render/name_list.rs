//! The names in one role: how many are shown, what joins them, and which give way to a dash.

use hayagriva::citationberg::json::{LiteralName, NameValue, Value};
use hayagriva::citationberg::taxonomy::NameVariable as Role;
use hayagriva::citationberg::{
    DelimiterBehavior, InheritableNameOptions, LayoutRenderingElement as Element, Name,
    NameAsSortOrder, NameForm, NameOptions, Names, NamesChild,
    SubsequentAuthorSubstituteRule as Rule,
};

use super::delegate::Part;
use super::{Detail, Pass, Purpose};
use crate::text::Look;
use crate::work::{Order, Person};

/// The names that a line opens with, which are none if a title stood in for them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lead<'a> {
    pub people: &'a [Person],
    /// How many of them are printed.
    pub shown: usize,
}

/// One role's names with the elements that set them.
pub(super) struct List<'a, 'o> {
    pub people: &'a [Person],
    pub names: &'a Names,
    pub name: &'a Name,
    pub options: &'o NameOptions<'a>,
}

impl<'a> Pass<'a> {
    pub(super) fn options(&self, name: &'a Name) -> NameOptions<'a> {
        let mut options = name.options(self.name_options);
        if self.purpose == Purpose::Comparison {
            options.et_al_min = options.et_al_subsequent_min.or(options.et_al_min);
            options.et_al_use_first = options
                .et_al_subsequent_use_first
                .or(options.et_al_use_first);
        }
        if let Some(key) = self.sort_et_al {
            options.et_al_min = key.et_al_min.or(options.et_al_min);
            options.et_al_use_first = key.et_al_use_first.or(options.et_al_use_first);
            options.et_al_use_last = key.et_al_use_last.unwrap_or(options.et_al_use_last);
        }
        options
    }

    /// How many of so many names come before "et al.".
    pub(super) fn shown(&self, count: usize, options: &NameOptions) -> usize {
        let added = self.cited.distinction.names;
        match (options.et_al_min, options.et_al_use_first) {
            (Some(least), Some(first)) if count >= least as usize => {
                count.min(added.max(first as usize))
            }
            _ => count,
        }
    }

    pub(super) fn list(&mut self, list: &List<'a, '_>, look: Look) {
        let List {
            people, options, ..
        } = *list;
        let shown = self.shown(people.len(), options);
        let (lead, leads) = (Lead { people, shown }, self.lead.is_none());
        self.lead.get_or_insert(lead);
        let (dash, repeated) = match self.repeated(lead).filter(|_| leads) {
            _ if shown == 0 => return,
            Some((dash, Repeated::WholeList)) => return self.draft.words(dash, look),
            Some((dash, Repeated::First(count))) => (dash, count),
            None => ("", 0),
        };
        let usual = match options.form {
            NameForm::Short => Detail::Family,
            _ => Detail::Initials,
        };
        let details = if leads {
            self.cited.distinction.details.as_slice()
        } else {
            &[]
        };
        for part in self.joins(list, shown) {
            match part {
                Part::Text(text, formatting) => self.draft.affix(text, look.with(formatting)),
                Part::Name(index) if index < repeated => self.draft.words(dash, look),
                Part::Name(index) => {
                    let inverted = match options.name_as_sort_order {
                        Some(NameAsSortOrder::First) => index == 0,
                        order => order.is_some(),
                    };
                    let detail = usual.max(details.get(index).copied().unwrap_or_default());
                    self.person(&people[index], list.name, options, detail, inverted, look);
                }
            }
        }
    }

    /// The places of the names, with the commas, "and" and "et al." that hayagriva sets between them.
    fn joins(&self, list: &List, shown: usize) -> Vec<Part> {
        let (count, options) = (list.people.len(), list.options);
        let use_last = options.et_al_use_last && shown + 2 <= count;
        if count == 1 || self.purpose == Purpose::SortKey {
            let places = (0..shown).chain(use_last.then_some(count - 1));
            return places
                .flat_map(|index| {
                    [
                        Part::Text(" ".to_owned(), Default::default()),
                        Part::Name(index),
                    ]
                })
                .skip(1)
                .collect();
        }
        let mut element = Names::with_variables(vec![Role::Author]);
        element
            .children
            .extend(list.names.et_al().cloned().map(NamesChild::EtAl));
        // The comma that closes an inverted name is not wanted before an organisation.
        let before_last = match list.people[count - 1].order {
            Order::Literal => DelimiterBehavior::Contextual,
            _ => options.delimiter_precedes_last,
        };
        let settings = InheritableNameOptions {
            and: options.and,
            name_delimiter: Some(options.delimiter.to_owned()),
            delimiter_precedes_et_al: Some(options.delimiter_precedes_et_al),
            delimiter_precedes_last: Some(before_last),
            et_al_min: Some(1),
            et_al_use_first: shown.try_into().ok(),
            et_al_use_last: Some(use_last),
            name_as_sort_order: options.name_as_sort_order,
            ..Default::default()
        };
        // Two more than are shown are enough to call for "et al." or an ellipsis.
        let stand_ins = vec![
            NameValue::Literal(LiteralName {
                literal: "X".to_owned()
            });
            count.min(shown + 2)
        ];
        let mut parts = self.delegate(
            Element::Names(element),
            settings,
            "author",
            Value::Names(stand_ins),
        );
        if let Some(Part::Name(index)) = parts.last_mut() {
            *index = count - 1;
        }
        parts
    }

    /// The dash that the style puts for names repeated from the line above, and what it replaces.
    fn repeated(&self, lead: Lead) -> Option<(&'a str, Repeated)> {
        let list = self.sheet.csl.bibliography.as_ref()?;
        let (dash, above) = (
            list.subsequent_author_substitute.as_deref()?,
            self.previous?,
        );
        let pairs = lead.people[..lead.shown]
            .iter()
            .zip(&above.people[..above.shown]);
        let alike = pairs.take_while(|(a, b)| a.is(b)).count();
        let has_et_al = |lead: Lead| lead.shown < lead.people.len();
        let all_alike =
            alike == lead.shown && alike == above.shown && has_et_al(lead) == has_et_al(above);
        let repeated = match list.subsequent_author_substitute_rule {
            Rule::CompleteAll if all_alike => Repeated::WholeList,
            Rule::CompleteEach if all_alike => Repeated::First(alike),
            Rule::CompleteAll | Rule::CompleteEach => return None,
            Rule::PartialEach => Repeated::First(alike),
            Rule::PartialFirst => Repeated::First(alike.min(1)),
        };
        Some((dash, repeated))
    }
}

#[derive(Clone, Copy)]
enum Repeated {
    WholeList,
    /// So many names, each with a dash of its own.
    First(usize),
}
