//! A parsed style with what formatting needs to know about it worked out once.

use std::collections::HashMap;
use std::mem;
use std::sync::OnceLock;

use hayagriva::citationberg::taxonomy::{StandardVariable, Variable};
use hayagriva::citationberg::{
    Citation, IndependentStyle, InheritableNameOptions, Layout, LayoutRenderingElement as Element,
    PurgeLevel, TextTarget,
};

use super::Terms;
use crate::Locale;

#[derive(Debug)]
pub(crate) struct Sheet {
    /// The style, less its macros.
    pub csl: IndependentStyle,
    pub macros: HashMap<String, Vec<Element>>,
    /// The style with nothing in it, for handing hayagriva one element at a time.
    pub blank: IndependentStyle,
    pub citation_names: InheritableNameOptions,
    pub bibliography_names: InheritableNameOptions,
    /// Whether the style says where the "a" of "2019a" goes. If not, it follows the first year.
    pub places_year_suffix: bool,
    terms: [OnceLock<Terms>; Locale::ALL.len()],
}

impl Sheet {
    pub(super) fn new(mut csl: IndependentStyle) -> Self {
        let macros: HashMap<_, _> = mem::take(&mut csl.macros)
            .into_iter()
            .map(|each| (each.name, each.children))
            .collect();
        csl.purge(PurgeLevel::Full);
        let blank = IndependentStyle {
            info: csl.info.clone(),
            default_locale: None,
            version: String::new(),
            citation: Citation::with_layout(Layout::with_elements(Vec::new())),
            bibliography: None,
            settings: hayagriva::citationberg::IndependentStyleSettings {
                options: InheritableNameOptions::default(),
                ..csl.settings.clone()
            },
            macros: Vec::new(),
            locale: Vec::new(),
        };
        let inherit = |options| csl.settings.options.apply(options);
        let places_year_suffix = macros
            .values()
            .chain(layouts(&csl))
            .flatten()
            .any(prints_year_suffix);
        Self {
            citation_names: inherit(&csl.citation.name_options),
            bibliography_names: csl
                .bibliography
                .as_ref()
                .map(|list| inherit(&list.name_options))
                .unwrap_or_default(),
            places_year_suffix,
            terms: Default::default(),
            blank,
            macros,
            csl,
        }
    }

    pub fn terms(&self, locale: Locale) -> &Terms {
        self.terms[locale as usize].get_or_init(|| Terms::new(&self.csl, locale))
    }
}

pub(super) fn layouts(csl: &IndependentStyle) -> impl Iterator<Item = &Vec<Element>> {
    csl.bibliography
        .iter()
        .map(|list| &list.layout.elements)
        .chain([&csl.citation.layout.elements])
}

/// The elements directly inside one, in every branch. A macro's are not among them.
pub(super) fn children(element: &Element) -> Vec<&Element> {
    match element {
        Element::Group(group) => group.children.iter().collect(),
        Element::Names(names) => names
            .substitute()
            .iter()
            .flat_map(|substitute| &substitute.children)
            .collect(),
        Element::Choose(choose) => {
            let otherwise = choose.otherwise.iter().flat_map(|branch| &branch.children);
            choose
                .branches()
                .flat_map(|branch| &branch.children)
                .chain(otherwise)
                .collect()
        }
        _ => Vec::new(),
    }
}

fn prints_year_suffix(element: &Element) -> bool {
    match element {
        Element::Text(text) => matches!(
            text.target,
            TextTarget::Variable {
                var: Variable::Standard(StandardVariable::YearSuffix),
                ..
            }
        ),
        _ => children(element).into_iter().any(prints_year_suffix),
    }
}
