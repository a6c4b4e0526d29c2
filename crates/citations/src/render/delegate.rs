//! Having hayagriva format one element.

use std::slice;

use hayagriva::citationberg::{
    Formatting, InheritableNameOptions, LayoutRenderingElement as Element, json,
};
use hayagriva::{
    CitationItem, CitationRequest, ElemChild, ElemMeta, Formatted, standalone_citation,
};

use super::Pass;

/// A stretch of what hayagriva wrote.
pub(super) enum Part {
    /// Text, with whatever formatting the element gave it.
    Text(String, Formatting),
    /// The place of the name with this index.
    Name(usize),
}

impl Pass<'_> {
    /// Formats an item of one variable in a style of one element.
    pub(super) fn delegate(
        &self,
        element: Element,
        names: InheritableNameOptions,
        variable: &str,
        value: json::Value,
    ) -> Vec<Part> {
        let mut style = self.sheet.blank.clone();
        style.citation.layout.elements.push(element);
        style.citation.name_options = names;
        let item = json::Item([(variable.to_owned(), value)].into());
        let request = CitationRequest::from_items(
            vec![CitationItem::with_entry(&item)],
            &style,
            slice::from_ref(&self.terms.merged),
        );
        let mut parts = Vec::new();
        flatten(standalone_citation(request).0, &mut parts);
        parts
    }
}

fn flatten(children: Vec<ElemChild>, parts: &mut Vec<Part>) {
    for child in children {
        match child {
            ElemChild::Text(text) => parts.push(text_part(text)),
            ElemChild::Elem(elem) => {
                match elem.meta {
                    Some(ElemMeta::Name(_, index)) => {
                        parts.push(Part::Name(index));
                        // hayagriva puts the space before "et al." inside the last name.
                        if elem.children.0.iter().any(|child| matches!(child, ElemChild::Text(name) if name.text.ends_with(' '))) {
parts.push(Part::Text(" ".to_owned(), Formatting::default()));
}
                    }
                    _ => flatten(elem.children.0, parts),
                }
            }
            _ => {}
        }
    }
}

fn text_part(Formatted { text, formatting }: Formatted) -> Part {
    fn if_set<T: Default + PartialEq>(value: T) -> Option<T> {
        Some(value).filter(|value| *value != T::default())
    }
    let formatting = Formatting {
        font_style: if_set(formatting.font_style),
        font_variant: if_set(formatting.font_variant),
        font_weight: if_set(formatting.font_weight),
        text_decoration: if_set(formatting.text_decoration),
        vertical_align: if_set(formatting.vertical_align),
    };
    Part::Text(text, formatting)
}
