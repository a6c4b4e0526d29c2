//! Formatted references as a document with hanging indents of half an inch.

use crate::Locale;
use crate::text::Rich;

/// Styles sit on each paragraph because word processors drop style sheets when pasting.
pub(super) fn html(references: &[Rich], locale: Locale) -> String {
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"{locale}\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>References</title>\n</head>\n<body>\n"
    );
    for reference in references {
        page += "<p class=\"csl-entry\" style=\"margin-left:36pt;text-indent:-36pt\">";
        page += &reference.html();
        page += "</p>\n";
    }
    page + "</body>\n</html>\n"
}

pub(super) fn rtf(references: &[Rich], locale: Locale) -> String {
    const MARKS: [&str; 6] = ["\\i ", "\\b ", "\\scaps ", "\\ul ", "\\super ", "\\sub "];
    // Windows language ids, which choose the spelling checker.
    let language = match locale {
        Locale::EnGb => 2057,
        Locale::EnUs => 1033,
    };
    let mut file = format!(
        "{{\\rtf1\\ansi\\ansicpg1252\\deff0\\deflang{language}\\uc1{{\\fonttbl{{\\f0\\froman Times New Roman;}}}}\n"
    );
    for reference in references {
        // Lengths are in twentieths of a point.
        file += "{\\pard\\li720\\fi-720\\sa120\\f0\\fs24 ";
        for (text, look) in &reference.runs {
            file.push('{');
            file.extend(look.select(MARKS));
            push_rtf_text(&mut file, text);
            file.push('}');
        }
        file += "\\par}\n";
    }
    file + "}\n"
}

fn push_rtf_text(file: &mut String, text: &str) {
    for unit in text.encode_utf16() {
        match u8::try_from(unit).map(char::from) {
            Ok(c @ ('\\' | '{' | '}')) => file.extend(['\\', c]),
            Ok(c) if c.is_ascii() => file.push(c),
            // RTF counts in signed 16-bit numbers. What follows is a "?" for readers without Unicode.
            _ => *file += &format!("\\u{}\\'3f", unit.cast_signed()),
        }
    }
}
