//! A request that a source wants sent.

use reqwest::Url;

/// It has no `Debug` form, as it holds secrets and the value looked up.
pub struct Request {
    pub(super) url: Url,
    pub(super) accept: &'static str,
    pub(super) credentials: Credentials,
    /// With a form, the request is a POST.
    pub(super) form: Option<Vec<(&'static str, String)>>,
}

pub(super) enum Credentials {
    None,
    Basic { user: String, password: String },
    Header(String),
}

impl Request {
    pub fn json(url: Url) -> Self {
        Self::accepting(url, "application/json")
    }

    pub fn xml(url: Url) -> Self {
        Self::accepting(url, "application/xml, text/xml, */*;q=0.5")
    }

    pub fn accepting(url: Url, accept: &'static str) -> Self {
        Self {
            url,
            accept,
            credentials: Credentials::None,
            form: None,
        }
    }

    /// Adds a query parameter, in place of any of that name in the configured address.
    pub fn with(mut self, name: &str, value: &str) -> Self {
        let mut query = String::new();
        for pair in self.url.query().unwrap_or_default().split('&') {
            if !pair.is_empty() && pair.split('=').next() != Some(name) {
                query.extend([pair, "&"]);
            }
        }
        query.extend([name, "=", &percent_encode(value)]);
        self.url.set_query(Some(&query));
        self
    }

    pub fn basic(mut self, user: &str, password: &str) -> Self {
        self.credentials = Credentials::Basic {
            user: user.to_owned(),
            password: password.to_owned(),
        };
        self
    }

    pub fn authorization(mut self, header: String) -> Self {
        self.credentials = Credentials::Header(header);
        self
    }

    pub fn post(mut self, form: Vec<(&'static str, String)>) -> Self {
        self.form = Some(form);
        self
    }
}

/// A space becomes `%20`, as older catalogue servers do not all read `+` as one.
fn percent_encode(value: &str) -> String {
    let mut encoded = String::with_capacity(value.len());
    for byte in value.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._~:,".contains(&byte) {
            encoded.push(char::from(byte));
        } else {
            encoded.push_str(&format!("%{byte:02X}"));
        }
    }
    encoded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_value_stays_one_parameter() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..1_000 {
            let value: String = (0..random.usize(..12))
                .map(|_| random.char('\0'..='ÿ'))
                .collect();
            let url = Url::parse("http://a.test/sru?q=old&x-key=a%2Bb").unwrap();
            let url = Request::xml(url).with("q", &value).url;
            let pairs: Vec<(String, String)> = url.query_pairs().into_owned().collect();
            assert_eq!(pairs, [("x-key".into(), "a+b".into()), ("q".into(), value)]);
        }
    }
}
