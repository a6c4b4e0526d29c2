//! Telling quotation marks from apostrophes inside a field.

use super::draft::{Draft, Piece, Role};
use super::{Look, Rich};

/// Keeps French spaced punctuation on the line of its word.
const NARROW_SPACE: char = '\u{202f}';

impl Draft<'_> {
    /// Adds a field, with its quotations marked so that they nest, and its apostrophes curled.
    pub(super) fn push_with_quotes(&mut self, field: Rich) {
        let chars: Vec<(char, Look)> = field
            .runs
            .iter()
            .flat_map(|(text, look)| text.chars().map(|c| (c, *look)))
            .collect();
        let letters: Vec<char> = chars.iter().map(|(c, _)| *c).collect();
        let start = self.len();
        for (at, (&(c, look), role)) in chars.iter().zip(roles(&letters)).enumerate() {
            let shown = match c {
                '"' | '\'' if role != Role::Words => None,
                '\'' => Some('’'),
                ' ' if matches!(letters.get(at + 1), Some(':' | ';' | '?' | '!' | '»'))
                    || letters[..at].ends_with(&['«']) =>
                {
                    Some(NARROW_SPACE)
                }
                _ => Some(c),
            };
            match self.pieces[start..].last_mut() {
                Some(last) if role == Role::Words && last.role == role && last.look == look => {
                    last.text.to_mut().extend(shown)
                }
                _ => self.pieces.push(Piece {
                    text: shown.into_iter().collect(),
                    look,
                    role,
                }),
            }
        }
    }
}

/// The role of each character. A mark opens or closes a quotation only if it has a partner.
fn roles(text: &[char]) -> Vec<Role> {
    let mut roles = vec![Role::Words; text.len()];
    let mut open: Vec<(usize, char)> = Vec::new();
    for (at, &c) in text.iter().enumerate() {
        let (before, after) = (text[..at].last(), text.get(at + 1));
        let starts_word = matches!(before, None | Some(' ' | '('))
            || open.last().is_some_and(|(opened, _)| opened + 1 == at);
        let is_apostrophe =
            matches!(c, '\'' | '’') && after.is_some_and(|after| after.is_alphanumeric());
        match c {
            '"' | '\'' if starts_word && after.is_some_and(|after| *after != ' ') => {
                open.push((at, c))
            }
            '“' => open.push((at, '”')),
            '‘' => open.push((at, '’')),
            '"' | '\'' | '”' | '’' if !is_apostrophe && before != Some(&' ') => {
                // The mark of "'tis" or "'68" opens nothing, and must not block the quotation around it.
                if c != '\'' {
                    open.pop_if(|(_, closer)| *closer == '\'');
                }
                if let Some((opened, _)) = open.pop_if(|(_, closer)| *closer == c) {
                    (roles[opened], roles[at]) = (Role::OpenQuote, Role::CloseQuote);
                }
            }
            _ => {}
        }
    }
    roles
}
