//! Figures for Prometheus. No label holds anything that a visitor sent.

use std::time::Duration;

use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::histogram::Histogram;
use prometheus_client::registry::Registry;
use shelfcite_usage::Lookup;

const SECONDS_BUCKETS: [f64; 8] = [0.001, 0.005, 0.025, 0.1, 0.25, 1.0, 2.5, 5.0];

type Labels<const N: usize> = [(&'static str, String); N];

pub struct Metrics {
    registry: Registry,
    lookups: Family<Labels<1>, Counter>,
    requests: Family<Labels<2>, Histogram>,
    sources: Family<Labels<2>, Histogram>,
}

impl Metrics {
    pub fn new() -> Self {
        let timings = || {
            Family::<Labels<2>, Histogram>::new_with_constructor(|| Histogram::new(SECONDS_BUCKETS))
        };
        let (lookups, requests, sources) = (Family::default(), timings(), timings());
        let mut registry = Registry::with_prefix("shelfcite");
        registry.register("lookups", "Lookups, by outcome", lookups.clone());
        registry.register(
            "request_duration_seconds",
            "Time to answer, by route and status",
            requests.clone(),
        );
        registry.register(
            "source_duration_seconds",
            "Time that a source took, by whether it answered",
            sources.clone(),
        );
        Self {
            registry,
            lookups,
            requests,
            sources,
        }
    }

    pub fn add_request(&self, route: &str, status: u16, took: Duration) {
        self.requests
            .get_or_create(&[("route", route.to_owned()), ("status", status.to_string())])
            .observe(took.as_secs_f64());
    }

    pub fn add_lookup(&self, lookup: &Lookup<'_>) {
        self.lookups
            .get_or_create(&[("outcome", lookup.outcome.as_str().to_owned())])
            .inc();
        for call in &lookup.calls {
            // The encoder leaves these for its caller to deal with.
            let source = call.source.replace(['"', '\\', '\n'], " ");
            let result = if call.failed { "failed" } else { "answered" };
            self.sources
                .get_or_create(&[("source", source), ("result", result.to_owned())])
                .observe(call.took.as_secs_f64());
        }
    }

    pub fn encode(&self) -> Result<String, std::fmt::Error> {
        let mut text = String::new();
        prometheus_client::encoding::text::encode(&mut text, &self.registry)?;
        Ok(text)
    }
}
