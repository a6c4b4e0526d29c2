use super::{Validator, Verdict, ean, judge_modulus_11};
use crate::{Identifier, Kind, checks};

pub(crate) struct Isbn10;

impl Validator for Isbn10 {
    fn kind(&self) -> Kind {
        Kind::Isbn
    }

    fn validate(&self, code: &str) -> Verdict {
        judge_modulus_11(code, 10, |code| {
            let mut isbn = format!("978{}", &code[..9]);
            isbn.push(checks::ean(&isbn));
            Identifier::new(Kind::Isbn, isbn)
        })
    }
}

pub(crate) struct Isbn13;

impl Validator for Isbn13 {
    fn kind(&self) -> Kind {
        Kind::Isbn
    }

    fn validate(&self, code: &str) -> Verdict {
        if code.starts_with(super::ismn::PREFIX) {
            return Verdict::Foreign;
        }
        ean::judge(code, &["978", "979"], |isbn| {
            Identifier::new(Kind::Isbn, isbn)
        })
    }
}
