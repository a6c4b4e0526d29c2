//! The names in braces by which MARCMaker and MarcEdit write characters: `Bront{uml}e`.

use unicode_normalization::char::is_combining_mark;

use crate::encoding::extended_latin;

/// The names of MARC-8's codes from 0xA1 on, and from 0xE0 on. A dash marks an unused code.
const LETTERS: &str = "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn \
    Ohorn Uhorn mlrhring - mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound \
    eth - ohorn uhorn - - deg scriptl phono copy sharp iquest iexcl szlig euro";
const ACCENTS: &str = "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig \
    rcommaa dblac candra cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb \
    ldbltil rdbltil - - commaa";

/// No name is longer, so a brace with no partner this near is just a brace.
const LONGEST_NAME: usize = 10;

/// Replaces the names that are known. An accent's name comes before its letter, as in MARC-8.
pub(super) fn expand(mut text: &str) -> String {
    let mut expanded = String::with_capacity(text.len());
    let mut accents = String::new();
    while let Some(first) = text.chars().next() {
        let end = text
            .bytes()
            .take(LONGEST_NAME + 2)
            .position(|byte| byte == b'}');
        let name = end.filter(|_| first == '{').map(|end| &text[1..end]);
        let (letter, accent) = match name.and_then(|name| Some((name, meaning(name)?))) {
            Some((name, meaning)) => {
                text = &text[name.len() + 2..];
                meaning
            }
            None => {
                text = &text[first.len_utf8()..];
                (Some(first), None)
            }
        };
        accents.extend(accent);
        if let Some(letter) = letter {
            expanded.push(letter);
            expanded.extend(accents.drain(..));
        }
    }
    expanded + &accents
}

/// A letter, an accent, or both, as in `eacute`.
fn meaning(name: &str) -> Option<(Option<char>, Option<char>)> {
    let named = |names: &str, first: u8, name: &str| {
        let (code, _) = (first..=u8::MAX)
            .zip(names.split(' '))
            .find(|(_, known)| *known == name)?;
        extended_latin(code)
    };
    let accent = |name| named(ACCENTS, 0xe0, name);
    let single = match name {
        "bsol" => Some('\\'),
        "lcub" => Some('{'),
        "rcub" => Some('}'),
        "Oslash" => Some('Ø'),
        "oslash" => Some('ø'),
        "ayn" => extended_latin(0xb0),
        "alif" => extended_latin(0xae),
        "diaer" => accent("uml"),
        _ => named(LETTERS, 0xa1, name)
            .or_else(|| accent(name))
            .or_else(|| {
                let code = u8::from_str_radix(name, 16)
                    .ok()
                    .filter(|code| !code.is_ascii())?;
                extended_latin(code)
            }),
    };
    if let Some(code) = name.strip_prefix("U+") {
        return Some((
            Some(char::from_u32(u32::from_str_radix(code, 16).ok()?)?),
            None,
        ));
    }
    match single {
        Some(accent) if is_combining_mark(accent) => Some((None, Some(accent))),
        Some(letter) => Some((Some(letter), None)),
        None => {
            let letter = name.chars().next().filter(char::is_ascii_alphabetic)?;
            Some((Some(letter), Some(accent(&name[1..])?)))
        }
    }
}
