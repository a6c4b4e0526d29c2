//! Reading parameters and bodies within their limits, refusing with a `Problem`.

use std::time::Duration;

use axum::body::HttpBody;
use axum::extract::{FromRequest, FromRequestParts, Query, Request};
use axum::http::StatusCode;
use axum::http::request::Parts;
use http_body_util::{BodyExt, LengthLimitError, Limited};
use serde::de::DeserializeOwned;
use tokio::sync::{Semaphore, SemaphorePermit};

use super::problem::Problem;

const BODY_TIME: Duration = Duration::from_secs(15);
/// About a hundred books. Larger bodies take turns, which bounds their memory.
const SMALL_BODY_BYTES: u64 = 64 << 10;
static LARGE_BODIES: Semaphore = Semaphore::const_new(8);

/// The query string.
pub struct Parameters<T>(pub T);

impl<T: DeserializeOwned, S: Sync> FromRequestParts<S> for Parameters<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        Query::try_from_uri(&parts.uri)
            .map(|Query(parameters)| Self(parameters))
            .map_err(|rejection| Problem::bad_request(rejection.body_text()))
    }
}

/// A JSON body of at most `KB` kilobytes. The parser refuses nesting deeper than 128.
pub struct JsonBody<T, const KB: u64> {
    pub value: T,
    _turn: Option<SemaphorePermit<'static>>,
}

impl<T: DeserializeOwned, S: Sync, const KB: u64> FromRequest<S> for JsonBody<T, KB> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        let too_large = || {
            Problem::new(
                StatusCode::PAYLOAD_TOO_LARGE,
                format!("The body is over the limit of {KB} KB."),
            )
        };
        let (body, limit) = (request.into_body(), KB << 10);
        if body.size_hint().lower() > limit {
            return Err(too_large());
        }
        let is_large = body.size_hint().upper().unwrap_or(limit) > SMALL_BODY_BYTES;
        let arrival = tokio::time::timeout(BODY_TIME, async {
            let turn = if is_large {
                LARGE_BODIES.acquire().await.ok()
            } else {
                None
            };
            (turn, Limited::new(body, limit as usize).collect().await)
        });
        let (turn, bytes) = match arrival.await {
            Ok((turn, Ok(body))) => (turn, body.to_bytes()),
            Ok((_, Err(error))) if error.is::<LengthLimitError>() => return Err(too_large()),
            Ok((_, Err(_))) => return Err(Problem::bad_request("The body was cut short.")),
            Err(_) => {
                return Err(Problem::new(
                    StatusCode::REQUEST_TIMEOUT,
                    format!(
                        "The body did not arrive within {} seconds.",
                        BODY_TIME.as_secs()
                    ),
                ));
            }
        };
        let json = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
        let value = serde_json::from_slice(json).map_err(|error| {
            let cause: String = error.to_string().chars().take(200).collect();
            Problem::bad_request(format!(
                "The body is not the JSON that was expected: {cause}."
            ))
        })?;
        Ok(Self { value, _turn: turn })
    }
}
