//! HTTP: the files of the page, and `POST /api/COMMAND`.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderMap, HeaderName, HeaderValue};
use hyper::{Method, Request, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use serde_json::{Value, json};
use tokio::io::Interest;
use tokio::net::TcpStream;
use tokio::time::{sleep, timeout};

use super::assets::{self, SECURITY_POLICY, content_type};
use super::jobs::{Jobs, busy};
use super::settings::{MAX_REQUEST_BYTES, TRANSFER_TIME};
use crate::api::Command;
use crate::api::outcome::{Kind, Outcome};

type Response = hyper::Response<Full<Bytes>>;

/// After this a connection takes no further request, so that a client that never reads cannot keep it.
const LIFETIME: Duration = Duration::from_secs(60);
const WATCH_INTERVAL: Duration = Duration::from_millis(100);
const MAX_WARNINGS: usize = 10;

fn with(mut response: Response, name: HeaderName, value: &str) -> Response {
    response.headers_mut().extend(HeaderValue::from_str(value).map(|value| (name, value)));
    response
}

fn response(status: StatusCode, content_type: &str, body: impl Into<Bytes>) -> Response {
    let mut response = Response::new(Full::new(body.into()));
    *response.status_mut() = status;
    let headers = [
        (header::CONTENT_TYPE, content_type),
        (header::CONTENT_SECURITY_POLICY, SECURITY_POLICY.as_str()),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
    ];
    headers.into_iter().fold(response, |response, (name, value)| with(response, name, value))
}

fn refusal(status: StatusCode, message: impl ToString) -> Response {
    let error = json!({"error": Outcome::failed(Kind::Refused, message).problem});
    response(status, content_type("json"), error.to_string())
}

/// As JSON in ASCII, which a header can hold.
fn escaped(warnings: &[String]) -> String {
    let short: Vec<String> = warnings.iter().take(MAX_WARNINGS).map(|own| format!("{own:.400}")).collect();
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(byte @ b' '..=b'~') => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json!(short).to_string().encode_utf16().map(escape).collect()
}

fn answered(Outcome { problem, warnings, extension, answer }: Outcome) -> Response {
    let Some(problem) = problem else {
        let whole = response(StatusCode::OK, content_type(&extension), answer);
        return if warnings.is_empty() {
            whole
        } else {
            with(whole, HeaderName::from_static("orthic-warnings"), &escaped(&warnings))
        };
    };
    let mut body = json!({"error": problem});
    if !answer.is_empty() {
        let parsed = serde_json::from_slice(&answer).ok().filter(|_| extension == "json");
        body["partial"] = parsed.unwrap_or_else(|| Value::from(String::from_utf8_lossy(&answer)));
    }
    let failed = |status| response(status, content_type("json"), body.to_string());
    match problem.kind {
        Kind::BadInput | Kind::Refused => failed(StatusCode::BAD_REQUEST),
        Kind::Timeout | Kind::Memory | Kind::Overflow => failed(StatusCode::UNPROCESSABLE_ENTITY),
        Kind::Internal => failed(StatusCode::INTERNAL_SERVER_ERROR),
        Kind::Busy => with(failed(StatusCode::SERVICE_UNAVAILABLE), header::RETRY_AFTER, "1"),
    }
}

/// Closing a connection with unread bytes can destroy the answer on its way. But reading would tell a client that
/// waits for leave to send its body.
async fn discard(body: Incoming, headers: &HeaderMap) {
    if headers.contains_key(header::EXPECT) {
        return;
    }
    let mut body = Limited::new(body, 4 * MAX_REQUEST_BYTES);
    let _ = timeout(Duration::from_secs(1), async { while let Some(Ok(_)) = body.frame().await {} }).await;
}

async fn command(name: &str, body: Incoming, headers: &HeaderMap, jobs: &Jobs) -> Response {
    let too_large =
        || refusal(StatusCode::PAYLOAD_TOO_LARGE, format!("a request has at most {} MiB", MAX_REQUEST_BYTES >> 20));
    let admitted = match body.size_hint().lower() > MAX_REQUEST_BYTES as u64 {
        true => Err(too_large()),
        false => jobs.admit().ok_or_else(|| answered(busy())),
    };
    let _admitted = match admitted {
        Ok(permit) => permit,
        Err(response) => {
            discard(body, headers).await;
            return response;
        }
    };
    let bytes = match timeout(TRANSFER_TIME, Limited::new(body, MAX_REQUEST_BYTES).collect()).await {
        Ok(Ok(collected)) => collected.to_bytes(),
        Ok(Err(error)) if error.is::<LengthLimitError>() => return too_large(),
        Ok(Err(error)) => return refusal(StatusCode::BAD_REQUEST, error),
        Err(_) => return refusal(StatusCode::REQUEST_TIMEOUT, "the request took too long to arrive"),
    };
    match String::from_utf8(bytes.into()) {
        Ok(text) => answered(jobs.run(name, text.trim_start_matches('\u{feff}').to_owned()).await),
        Err(_) => refusal(StatusCode::BAD_REQUEST, "a request is JSON in UTF-8"),
    }
}

async fn route(request: Request<Incoming>, jobs: &Jobs) -> Response {
    let (head, body) = request.into_parts();
    let name = head.uri.path().strip_prefix("/api/").filter(|name| Command::named(name).is_some());
    let not_allowed =
        |method| with(refusal(StatusCode::METHOD_NOT_ALLOWED, format!("use {method} here")), header::ALLOW, method);
    let response = match (jobs.settings.foreign(&head.headers), name) {
        _ if head.headers.get_all(header::HOST).iter().count() != 1 => {
            refusal(StatusCode::BAD_REQUEST, "a request has one header `Host`")
        }
        (Some(reason), _) => refusal(StatusCode::FORBIDDEN, reason),
        (_, Some(_)) if !jobs.settings.is_authorized(&head.headers) => {
            let message = "this server needs its token, as `Authorization: Bearer TOKEN` or as #token=TOKEN after the page's address";
            with(refusal(StatusCode::UNAUTHORIZED, message), header::WWW_AUTHENTICATE, "Bearer")
        }
        (_, Some(name)) if head.method == Method::POST => return command(name, body, &head.headers, jobs).await,
        (_, Some(_)) => not_allowed("POST"),
        _ => match assets::get(head.uri.path()) {
            Some((kind, text)) if matches!(head.method, Method::GET | Method::HEAD) => {
                response(StatusCode::OK, kind, text)
            }
            Some(_) => not_allowed("GET"),
            None => refusal(StatusCode::NOT_FOUND, "there is nothing here; /openapi.json lists the commands"),
        },
    };
    discard(body, &head.headers).await;
    response
}

/// The same connection twice.
fn doubled(stream: TcpStream) -> io::Result<(TcpStream, TcpStream)> {
    let stream = stream.into_std()?;
    Ok((TcpStream::from_std(stream.try_clone()?)?, TcpStream::from_std(stream)?))
}

/// Ends when the client has left. Hyper does not notice that while a further request waits to be read.
async fn departure(stream: &TcpStream) {
    loop {
        sleep(WATCH_INTERVAL).await;
        if !stream.ready(Interest::READABLE).await.is_ok_and(|state| !state.is_read_closed()) {
            return;
        }
    }
}

pub async fn serve(stream: TcpStream, jobs: Arc<Jobs>) {
    let Ok((stream, watched)) = doubled(stream) else { return };
    let service = hyper::service::service_fn(|request| async {
        tokio::select! {
            response = route(request, &jobs) => Ok(response),
            () = departure(&watched) => Err(io::Error::from(io::ErrorKind::ConnectionAborted)),
        }
    });
    let mut builder = hyper::server::conn::http1::Builder::new();
    builder.timer(TokioTimer::new()).header_read_timeout(TRANSFER_TIME).max_buf_size(64 << 10);
    let mut connection = std::pin::pin!(builder.serve_connection(TokioIo::new(stream), service));
    if timeout(LIFETIME, connection.as_mut()).await.is_err() {
        connection.as_mut().graceful_shutdown();
        let _ = timeout(jobs.settings.timeout.saturating_add(3 * TRANSFER_TIME), connection).await;
    }
}
