use super::{Validator, Verdict, ean, judge_modulus_11};
use crate::{Identifier, Kind, checks};

pub(crate) struct Issn;

impl Validator for Issn {
    fn kind(&self) -> Kind {
        Kind::Issn
    }

    fn validate(&self, code: &str) -> Verdict {
        judge_modulus_11(code, 8, |code| issn_of(&code[..7]))
    }
}

/// A periodical's EAN-13: 977, the ISSN less its check, two digits for the price, a new check.
pub(crate) struct IssnBarcode;

impl Validator for IssnBarcode {
    fn kind(&self) -> Kind {
        Kind::Issn
    }

    fn validate(&self, code: &str) -> Verdict {
        ean::judge(code, &["977"], |code| issn_of(&code[3..10]))
    }
}

fn issn_of(seven_digits: &str) -> Identifier {
    let (first, rest) = seven_digits.split_at(4);
    Identifier::new(
        Kind::Issn,
        format!("{first}-{rest}{}", checks::modulus_11(seven_digits)),
    )
}
