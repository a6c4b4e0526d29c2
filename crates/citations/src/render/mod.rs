//! One work through one layout of a style.
//!
//! hayagriva's own driver walks every branch of a style again at each level, formats each item
//! afresh for each comparison of a sort, and doubles or drops punctuation. So the style is walked
//! here, once, and hayagriva is handed only what is left to format: dates, lists of names,
//! ordinals and page ranges. `text` then mends the joins.

mod condition;
mod date;
mod delegate;
mod names;
mod number;
mod person;
mod variable;

use hayagriva::citationberg::taxonomy::Variable;
use hayagriva::citationberg::{
    Affixes, Display, InheritableNameOptions, Layout, LayoutRenderingElement as Element, Names,
    StyleClass, Text, TextCase, TextTarget, ToFormatting,
};

use crate::Locale;
use crate::styles::{Sheet, Terms};
use crate::text::{Draft, Look, Rich};
use crate::work::Work;
pub(crate) use date::bare_date;
pub(crate) use names::Lead;
pub(crate) use person::Detail;

/// What has been added to a citation to tell it from others in its list.
#[derive(Clone, Debug, Default)]
pub(crate) struct Distinction {
    /// The least number of names to show before "et al.".
    pub names: usize,
    /// How much of each leading name to show.
    pub details: Vec<Detail>,
    /// Whether the style's `disambiguate` condition holds.
    pub condition: bool,
    /// The "a" of "2019a".
    pub year_suffix: String,
}

/// A work in its place in a list.
#[derive(Debug)]
pub(crate) struct Cited {
    pub work: Work,
    pub index: usize,
    pub number: usize,
    pub distinction: Distinction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Purpose {
    Reference,
    /// The first citation, with its locator.
    Citation,
    /// A later citation with no locator: the shortest form, which must still be unambiguous.
    Comparison,
    SortKey,
}

/// A finished line, and what went into it.
pub(crate) struct Rendered<'a> {
    pub rich: Rich,
    pub printed: Vec<Variable>,
    pub lead: Lead<'a>,
}

/// A style in a language.
#[derive(Clone, Copy)]
pub(crate) struct Renderer<'a> {
    pub sheet: &'a Sheet,
    terms: &'a Terms,
}

impl<'a> Renderer<'a> {
    pub fn new(sheet: &'a Sheet, locale: Locale) -> Self {
        Self {
            sheet,
            terms: sheet.terms(locale),
        }
    }

    pub fn citation(self, cited: &'a Cited) -> Rendered<'a> {
        self.pass(cited, Purpose::Citation, &self.sheet.citation_names)
            .layout(&self.sheet.csl.citation.layout, false)
    }

    pub fn shortest_citation(self, cited: &'a Cited) -> Rendered<'a> {
        self.pass(cited, Purpose::Comparison, &self.sheet.citation_names)
            .layout(&self.sheet.csl.citation.layout, false)
    }

    /// The line in the reference list, where `previous` leads the line above. Where the style has
    /// no list, or leaves this kind of work out of it, the citation stands in.
    pub fn reference(self, cited: &'a Cited, previous: Option<Lead<'a>>) -> Rendered<'a> {
        let listed = self.sheet.csl.bibliography.as_ref().map(|list| {
            let pass = Pass {
                previous,
                ..self.pass(cited, Purpose::Reference, &self.sheet.bibliography_names)
            };
            pass.layout(&list.layout, list.second_field_align.is_some())
        });
        listed
            .filter(|line| !line.rich.runs.is_empty())
            .unwrap_or_else(|| self.citation(cited))
    }

    /// The text by which an element sorts a work, with `et_al` overriding the style's limits.
    pub fn sort_key(
        self,
        cited: &'a Cited,
        element: &'a Element,
        et_al: &'a InheritableNameOptions,
    ) -> String {
        let mut pass = Pass {
            sort_et_al: Some(et_al),
            ..self.pass(cited, Purpose::SortKey, &self.sheet.bibliography_names)
        };
        pass.sequence(std::slice::from_ref(element), None, Look::default());
        pass.draft.text_from(0)
    }

    fn pass(
        self,
        cited: &'a Cited,
        purpose: Purpose,
        name_options: &'a InheritableNameOptions,
    ) -> Pass<'a> {
        Pass {
            sheet: self.sheet,
            terms: self.terms,
            cited,
            work: &cited.work,
            purpose,
            name_options,
            sort_et_al: None,
            previous: None,
            draft: Draft::default(),
            printed: Vec::new(),
            spent: Vec::new(),
            substituting: None,
            lead: None,
            owes_year_suffix: !self.sheet.places_year_suffix,
        }
    }
}

/// What an element came to, which decides whether the group around it is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Found {
    /// At most the style's own words.
    NoVariable,
    EmptyVariable,
    Value,
}

/// One walk through a layout.
struct Pass<'a> {
    sheet: &'a Sheet,
    terms: &'a Terms,
    cited: &'a Cited,
    work: &'a Work,
    purpose: Purpose,
    name_options: &'a InheritableNameOptions,
    sort_et_al: Option<&'a InheritableNameOptions>,
    previous: Option<Lead<'a>>,
    draft: Draft<'a>,
    printed: Vec<Variable>,
    /// Variables that have stood in for the author, and are not printed twice.
    spent: Vec<Variable>,
    /// The `names` element for which a stand-in is being sought.
    substituting: Option<&'a Names>,
    lead: Option<Lead<'a>>,
    owes_year_suffix: bool,
}

impl<'a> Pass<'a> {
    fn layout(mut self, layout: &'a Layout, first_field_apart: bool) -> Rendered<'a> {
        let look = Look::default().with(layout.to_formatting());
        let (first, rest) = layout
            .elements
            .split_at(layout.elements.len().min(first_field_apart.into()));
        self.sequence(first, None, look);
        self.enclose(0, None, Some(" "), look);
        self.sequence(rest, None, look);
        self.enclose(0, layout.prefix.as_deref(), layout.suffix.as_deref(), look);
        Rendered {
            rich: self.draft.finish(&self.terms.quotes),
            printed: self.printed,
            lead: self.lead.unwrap_or_default(),
        }
    }

    fn sequence(
        &mut self,
        elements: &'a [Element],
        delimiter: Option<&'a str>,
        look: Look,
    ) -> Found {
        self.continue_sequence(self.draft.len(), elements, delimiter, look)
    }

    /// The branch of a `choose` carries on the sequence around it, delimiter and all.
    fn continue_sequence(
        &mut self,
        start: usize,
        elements: &'a [Element],
        delimiter: Option<&'a str>,
        look: Look,
    ) -> Found {
        let mut found = Found::NoVariable;
        for element in elements {
            let before = self.draft.len();
            found = found.max(match element {
                Element::Choose(choose) => {
                    found = found.max(self.continue_sequence(
                        start,
                        self.branch(choose),
                        delimiter,
                        look,
                    ));
                    continue;
                }
                Element::Text(text) => self.text(text, look),
                Element::Date(date) => self.date(date, look),
                Element::Number(number) => self.number(number, look),
                Element::Names(names) => self.names(names, look),
                Element::Label(label) => self.label(label, look),
                Element::Group(group) => {
                    let found = self.group(
                        &group.children,
                        group.delimiter.as_deref(),
                        look.with(group.to_formatting()),
                    );
                    self.enclose(
                        before,
                        group.prefix.as_deref(),
                        group.suffix.as_deref(),
                        look,
                    );
                    self.set_apart(before, group.display, look);
                    found
                }
            });
            if let Some(delimiter) =
                delimiter.filter(|_| start < before && before < self.draft.len())
            {
                self.draft.affix_at(before, delimiter, look);
            }
        }
        found
    }

    /// A group or macro, which vanishes if it asks for variables and all of them are empty.
    fn group(&mut self, elements: &'a [Element], delimiter: Option<&'a str>, look: Look) -> Found {
        let start = self.draft.len();
        let found = self.sequence(elements, delimiter, look);
        if found == Found::EmptyVariable {
            self.draft.truncate(start);
        }
        if self.draft.len() > start {
            Found::Value
        } else {
            found
        }
    }

    fn text(&mut self, text: &'a Text, outside: Look) -> Found {
        let (start, look) = (self.draft.len(), outside.with(text.formatting));
        let mut found = Found::NoVariable;
        match &text.target {
            TextTarget::Variable { var, form } => found = self.variable(*var, *form, look),
            TextTarget::Macro { name } => {
                found = self.group(
                    self.sheet.macros.get(name).map_or(&[], Vec::as_slice),
                    None,
                    look,
                )
            }
            TextTarget::Value { val } => self.draft.field(val, look),
            TextTarget::Term { term, form, plural } => {
                self.draft
                    .words(self.terms.get(*term, *form, *plural), look);
                let is_sentence = self.purpose == Purpose::Reference
                    || self.sheet.csl.settings.class == StyleClass::Note;
                if is_sentence && start == 0 {
                    self.draft.change_case(start, TextCase::CapitalizeFirst);
                }
            }
        }
        self.restyle(start, text.text_case, text.strip_periods);
        if text.quotes && self.draft.len() > start {
            self.draft.quote(start, look);
        }
        self.add_affixes(start, &text.affixes, outside);
        self.set_apart(start, text.display, outside);
        found
    }

    fn restyle(&mut self, start: usize, case: Option<TextCase>, strip_periods: bool) {
        if strip_periods {
            self.draft.strip_periods(start);
        }
        if let Some(case) = case.filter(|case| self.work.is_english || *case != TextCase::TitleCase)
        {
            self.draft.change_case(start, case);
        }
    }

    fn add_affixes(&mut self, start: usize, affixes: &'a Affixes, look: Look) {
        self.enclose(
            start,
            affixes.prefix.as_deref(),
            affixes.suffix.as_deref(),
            look,
        );
    }

    /// Puts a prefix and suffix around whatever follows `start`, if anything does.
    fn enclose(
        &mut self,
        start: usize,
        prefix: Option<&'a str>,
        suffix: Option<&'a str>,
        look: Look,
    ) {
        if self.draft.len() > start {
            self.draft.affix_at(start, prefix.unwrap_or_default(), look);
            self.draft.affix(suffix.unwrap_or_default(), look);
        }
    }

    /// A reference is one paragraph, so what a style sets as a block is set between spaces.
    fn set_apart(&mut self, start: usize, display: Option<Display>, look: Look) {
        match display {
            Some(Display::Block | Display::LeftMargin) => {
                self.enclose(start, Some(" "), Some(" "), look)
            }
            Some(Display::Indent | Display::RightInline) => {
                self.enclose(start, Some(" "), None, look)
            }
            None => {}
        }
    }

    /// Notes that a variable is being printed, unless it has already stood in for the author.
    fn claim(&mut self, variable: Variable) -> bool {
        if self.spent.contains(&variable) {
            return false;
        }
        if self.substituting.is_some() {
            self.spent.push(variable);
        }
        self.printed.push(variable);
        true
    }
}
