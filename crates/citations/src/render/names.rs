//! Lists of names, and what stands in for them.

use std::slice;
use std::sync::LazyLock;

use hayagriva::citationberg::json::{LiteralName, NameValue, Value};
use hayagriva::citationberg::taxonomy::NameVariable as Role;
use hayagriva::citationberg::{
    InheritableNameOptions, LayoutRenderingElement as Element, Name, NameAsSortOrder, NameForm,
    NameLabelPosition, NameOptions, Names, NamesChild, SubsequentAuthorSubstituteRule as Rule,
    TermForm, ToFormatting,
};

use super::delegate::Part;
use super::{Detail, Found, Pass, Purpose};
use crate::text::Look;
use crate::work::Person;

/// What a line opens with: its first list of names, or the text that stood in for one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lead<'a> {
    pub people: &'a [Person],
    /// How many of them are printed.
    pub shown: usize,
    stand_in: String,
}

/// One role's names with the elements that set them.
struct List<'a, 'o> {
    people: &'a [Person],
    names: &'a Names,
    name: &'a Name,
    options: &'o NameOptions<'a>,
}

impl<'a> Pass<'a> {
    pub(super) fn names(&mut self, element: &'a Names, outside: Look) -> Found {
        let (start, look) = (self.draft.len(), outside.with(element.to_formatting()));
        let roles = self.roles(element);
        if roles.is_empty() {
            self.substitute(element, look);
        } else {
            // Within a substitute, a bare `names` is set like the one that it stands in for.
            let is_bare = element
                .children
                .iter()
                .all(|child| matches!(child, NamesChild::Substitute(_)));
            self.lists(
                &roles,
                element,
                self.substituting.filter(|_| is_bare).unwrap_or(element),
                look,
            );
        }
        self.enclose(
            start,
            element.prefix.as_deref(),
            element.suffix.as_deref(),
            outside,
        );
        self.set_apart(start, element.display, outside);
        if self.draft.len() > start {
            Found::Value
        } else {
            Found::EmptyVariable
        }
    }

    /// The roles that have names to print. Editors who are also the translators are named once.
    fn roles(&mut self, element: &Names) -> Vec<(Role, &'a [Person])> {
        let work = self.work;
        let mut roles: Vec<_> = element
            .variable
            .iter()
            .map(|role| (*role, work.names(*role)))
            .collect();
        roles.retain(|(role, people)| !people.is_empty() && self.claim((*role).into()));
        let place = |wanted| roles.iter().position(|(role, _)| *role == wanted);
        if let (Some(editors), Some(translators)) = (place(Role::Editor), place(Role::Translator))
            && roles[editors].1 == roles[translators].1
            && !self
                .terms
                .get(Role::EditorTranslator.into(), TermForm::Verb, false)
                .is_empty()
        {
            roles[editors].0 = Role::EditorTranslator;
            roles.remove(translators);
        }
        roles
    }

    fn substitute(&mut self, element: &'a Names, look: Look) {
        let Some(substitute) = element.substitute() else {
            return;
        };
        let (start, outer) = (self.draft.len(), self.substituting);
        if outer.is_none() || element.name().is_some() {
            self.substituting = Some(element);
        }
        self.first_that_prints(&substitute.children, look);
        self.substituting = outer;
        if self.lead.is_none() && self.draft.len() > start {
            let stand_in = self.draft.text_from(start);
            if let Some((dash, _)) = self.repeat_mark().filter(|_| {
                self.previous
                    .as_ref()
                    .is_some_and(|above| above.stand_in == stand_in)
            }) {
                self.draft.truncate(start);
                self.draft.words(dash, look);
            }
            self.lead = Some(Lead {
                stand_in,
                ..Lead::default()
            });
        }
    }

    /// The elements of a `choose` here are candidates too, and not a sequence.
    fn first_that_prints(&mut self, candidates: &'a [Element], look: Look) {
        let start = self.draft.len();
        for candidate in candidates {
            match candidate {
                Element::Choose(choose) => self.first_that_prints(self.branch(choose), look),
                _ => _ = self.sequence(slice::from_ref(candidate), None, look),
            }
            if self.draft.len() > start {
                break;
            }
        }
    }

    /// `element` names the roles, and `names` says how to set them.
    fn lists(
        &mut self,
        roles: &[(Role, &'a [Person])],
        element: &'a Names,
        names: &'a Names,
        look: Look,
    ) {
        static PLAIN: LazyLock<Name> = LazyLock::new(Name::default);
        let name = names.name().unwrap_or(&PLAIN);
        let options = self.options(name);
        if options.form == NameForm::Count {
            let count: usize = roles
                .iter()
                .map(|(_, people)| self.shown(people.len(), &options))
                .sum();
            return self.draft.words(count.to_string(), look);
        }
        let delimiter = [element, names]
            .into_iter()
            .find_map(|names| names.options().names_delimiter)
            .or_else(|| self.name_options.names_delimiter.clone());
        let label = names.label().filter(|_| self.purpose != Purpose::SortKey);
        // With no `name` element to stand before, a label follows.
        let label = label.map(|(label, place)| {
            (
                label,
                names.name().map_or(NameLabelPosition::AfterName, |_| place),
            )
        });
        for (index, &(role, people)) in roles.iter().enumerate() {
            if index > 0 {
                self.draft
                    .affix(delimiter.clone().unwrap_or_default(), look);
            }
            let label_at = |pass: &mut Self, place| {
                if let Some((label, _)) = label.filter(|(_, position)| *position == place) {
                    pass.term_label(label, role.into(), people.len() > 1, look);
                }
            };
            label_at(self, NameLabelPosition::BeforeName);
            let start = self.draft.len();
            self.list(
                &List {
                    people,
                    names,
                    name,
                    options: &options,
                },
                look.with(name.formatting),
            );
            self.add_affixes(start, &name.affixes, look);
            label_at(self, NameLabelPosition::AfterName);
        }
    }

    fn options(&self, name: &'a Name) -> NameOptions<'a> {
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
    fn shown(&self, count: usize, options: &NameOptions) -> usize {
        let added = self.cited.distinction.names;
        match (options.et_al_min, options.et_al_use_first) {
            (Some(least), Some(first)) if count >= least as usize => {
                count.min(added.max(first as usize))
            }
            _ => count,
        }
    }

    fn list(&mut self, list: &List<'a, '_>, look: Look) {
        let List {
            people, options, ..
        } = *list;
        let shown = self.shown(people.len(), options);
        let leads = self.lead.is_none();
        let (dash, repeated) = if leads {
            self.repeated(people, shown)
        } else {
            ("", 0)
        };
        self.lead.get_or_insert(Lead {
            people,
            shown,
            stand_in: String::new(),
        });
        if shown == 0 || repeated == usize::MAX {
            return self.draft.words(dash, look);
        }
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
        let settings = InheritableNameOptions {
            and: options.and,
            name_delimiter: Some(options.delimiter.to_owned()),
            delimiter_precedes_et_al: Some(options.delimiter_precedes_et_al),
            delimiter_precedes_last: Some(options.delimiter_precedes_last),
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

    /// The dash that the style puts for names repeated from the line above, and when it does so.
    fn repeat_mark(&self) -> Option<(&'a str, Rule)> {
        let list = self.sheet.csl.bibliography.as_ref()?;
        Some((
            list.subsequent_author_substitute.as_deref()?,
            list.subsequent_author_substitute_rule,
        ))
    }

    /// The dash, and how many names it replaces one by one. `usize::MAX` is the whole list at once.
    fn repeated(&self, people: &[Person], shown: usize) -> (&'a str, usize) {
        let (Some((dash, rule)), Some(above)) = (self.repeat_mark(), &self.previous) else {
            return ("", 0);
        };
        let alike = people[..shown]
            .iter()
            .zip(&above.people[..above.shown])
            .take_while(|(a, b)| a == b)
            .count();
        let all_alike = people == above.people;
        let count = match rule {
            Rule::CompleteAll if all_alike => usize::MAX,
            Rule::CompleteEach if all_alike => alike,
            Rule::CompleteAll | Rule::CompleteEach => 0,
            Rule::PartialEach => alike,
            Rule::PartialFirst => alike.min(1),
        };
        if count == 0 { ("", 0) } else { (dash, count) }
    }
}
