//! The Symbolic Computation Software Composability Protocol, version 1.3, with OpenMath in XML.
//!
//! Processing instructions frame the messages. The calls of one connection are answered in their order.

use std::collections::VecDeque;
use std::io;
use std::sync::Arc;
use std::time::Duration;

use serde_json::json;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::time::{Instant, timeout, timeout_at};

use super::jobs::{Jobs, busy};
use super::settings::TRANSFER_TIME;
use crate::api::outcome::{Kind, Outcome};
use crate::input::MAX_FILE_BYTES;
use crate::input::openmath::{Call, PROCEDURES, TRANSIENT, offered};
use crate::render::openmath::{apply, document, integer, string, symbol};

const VERSIONS: [&str; 4] = ["1.0", "1.1", "1.2", "1.3"];
/// When the procedures last changed.
const DICTIONARY_DATE: &str = "2026-12-25";
const OPENING: &[u8] = b"<?scscp";
/// The specification's limit.
const MAX_INSTRUCTION_BYTES: usize = 4094;
const MAX_QUEUED: usize = 64;
const IDLE_TIME: Duration = Duration::from_secs(3600);

enum Event {
    Version(String),
    Message(String),
    Terminate(String),
    Quit,
}

struct Connection {
    stream: TcpStream,
    /// What has arrived and is not dealt with, and how much of it holds no instruction.
    bytes: Vec<u8>,
    searched: usize,
    /// Since when a message is open, and what it holds before the last instruction.
    started: Option<Instant>,
    message: String,
}

fn find(bytes: &[u8], wanted: &[u8]) -> Option<usize> {
    bytes.windows(wanted.len()).position(|window| window == wanted)
}

fn attribute(instruction: &str, name: &str) -> Option<String> {
    let value = instruction.split_once(name)?.1.trim_start().strip_prefix('=')?.trim_start();
    Some(value.strip_prefix('"')?.split('"').next()?.to_owned())
}

impl Connection {
    async fn send(&mut self, text: &str) -> io::Result<()> {
        timeout(6 * TRANSFER_TIME, self.stream.write_all(text.as_bytes())).await?
    }

    /// The text before the next whole instruction, and that instruction.
    fn split(&mut self) -> io::Result<Option<(String, String)>> {
        let start = find(&self.bytes[self.searched..], OPENING).map(|at| at + self.searched);
        self.searched = start.unwrap_or(self.bytes.len().saturating_sub(OPENING.len()).max(self.searched));
        if self.message.len() + self.searched
            > if self.started.is_some() { MAX_FILE_BYTES } else { MAX_INSTRUCTION_BYTES }
        {
            return Err(io::Error::other(format!(
                "a message stands between start and end, and has at most {} MiB",
                MAX_FILE_BYTES >> 20
            )));
        }
        let Some(start) = start else { return Ok(None) };
        let Some(end) = find(&self.bytes[start..], b"?>").map(|at| at + start) else {
            let is_short = self.bytes.len() - start <= MAX_INSTRUCTION_BYTES;
            return if is_short { Ok(None) } else { Err(io::Error::other("an instruction is too long")) };
        };
        let rest = self.bytes.split_off(end + 2);
        let (taken, _) = (std::mem::replace(&mut self.bytes, rest), std::mem::take(&mut self.searched));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ok(Some((text(&taken[..start]), text(&taken[(start + OPENING.len()).min(end)..end]))))
    }

    /// Nothing is lost if this is dropped while it waits.
    async fn next(&mut self) -> io::Result<Event> {
        loop {
            let Some((before, instruction)) = self.split()? else {
                let deadline = self.started.map_or(Instant::now() + IDLE_TIME, |start| start + TRANSFER_TIME);
                self.bytes.reserve(8192);
                if timeout_at(deadline, self.stream.read_buf(&mut self.bytes)).await?? == 0 {
                    return Ok(Event::Quit);
                }
                continue;
            };
            let word = instruction.trim_start().split([' ', '\t', '\r', '\n', '=']).next().unwrap_or_default();
            self.message.extend(self.started.map(|_| &before[..]));
            match (word, self.started) {
                ("end" | "cancel", Some(_)) => {
                    let (message, _) = (std::mem::take(&mut self.message), self.started.take());
                    if word == "end" {
                        return Ok(Event::Message(message.trim().to_owned()));
                    }
                }
                ("quit", _) => return Ok(Event::Quit),
                ("start", Some(_)) => return Err(io::Error::other("a message ends with end or cancel")),
                // A browser that is sent here by a foreign page starts with a line of HTTP.
                ("version", None) if before.trim().is_empty() => {
                    return Ok(Event::Version(attribute(&instruction, word).unwrap_or_default()));
                }
                ("start", _) => self.started = Some(Instant::now()),
                ("terminate", _) => {
                    return Ok(Event::Terminate(attribute(&instruction, "call_id").unwrap_or_default()));
                }
                // Any other instruction, such as `info`, is passed over, inside a message too.
                _ => {}
            }
        }
    }

    async fn answer(&mut self, id: &str, result: Result<String, String>) -> io::Result<()> {
        let (head, content) =
            result.map_or_else(|error| ("procedure_terminated", error), |value| ("procedure_completed", value));
        let (key, reply) = (symbol("scscp1", "call_id"), apply("scscp1", head, &[content]));
        let object = document(&format!("<OMATTR><OMATP>{key}{}</OMATP>{reply}</OMATTR>", string(id)));
        self.send(&format!("<?scscp start ?>\n{object}<?scscp end ?>\n")).await
    }
}

fn error(name: &str, message: &str) -> String {
    format!("<OME>{}{}</OME>", symbol("scscp1", name), string(message))
}

fn dotted(name: &str) -> String {
    let (dictionary, name) = name.split_once('.').unwrap_or_default();
    symbol(dictionary, name)
}

/// The content dictionary of the procedures.
fn transient_dictionary() -> String {
    let definition = |(name, .., about): (&str, _, _, &str)| {
        format!("<CDDefinition><Name>{name}</Name><Description>{about}</Description></CDDefinition>")
    };
    format!(
        "<CD><CDName>{TRANSIENT}</CDName><CDDate>{DICTIONARY_DATE}</CDDate><CDVersion>1</CDVersion>\
         <CDRevision>0</CDRevision><CDStatus>private</CDStatus><Description>The procedures of Orthic.</Description>{}</CD>",
        PROCEDURES.map(definition).concat()
    )
}

/// The answer to a question about the service itself.
fn described(call: &Call) -> Option<Result<String, String>> {
    let asked = offered().find(|(own, ..)| Some(own) == call.symbol.as_ref());
    let unhandled = |name: &str| Err(format!("<OME>{}{}</OME>", symbol("error", "unhandled_symbol"), dotted(name)));
    Some(Ok(match (&call.head[..], asked) {
        ("scscp2.get_allowed_heads", _) => {
            apply("scscp2", "symbol_set", &Vec::from_iter(offered().map(|(own, ..)| dotted(&own))))
        }
        ("scscp2.is_allowed_head", asked) => symbol("logic1", &asked.is_some().to_string()),
        ("scscp2.get_service_description", _) => {
            let texts =
                ["Orthic", env!("CARGO_PKG_VERSION"), "Membership in polynomial ideals, and Groebner bases over Q"];
            apply("scscp2", "service_description", &texts.map(string))
        }
        ("scscp2.get_transient_cd", _) => match call.dictionary.as_deref().unwrap_or_default() {
            TRANSIENT => transient_dictionary(),
            other => {
                return Some(Err(format!("<OME>{}{}</OME>", symbol("scscp2", "no_such_transient_cd"), string(other))));
            }
        },
        ("scscp2.get_signature", Some((name, least, most))) => {
            let most = most.map_or_else(|| symbol("nums1", "infinity"), |own| integer(&own.to_string()));
            apply(
                "scscp2",
                "signature",
                &[dotted(&name), integer(&least.to_string()), most, symbol("scscp2", "symbol_set_all")],
            )
        }
        ("scscp2.get_signature", None) => return Some(unhandled(call.symbol.as_deref().unwrap_or(&call.head))),
        (head, _) if !offered().any(|(own, ..)| own.eq_ignore_ascii_case(head)) => return Some(unhandled(head)),
        _ => return None,
    }))
}

async fn compute(call: &Call, text: &str, jobs: &Jobs) -> Result<String, String> {
    if call.wants_cookie {
        return Err(error("error_system_specific", "Orthic stores no objects; ask for option_return_object"));
    }
    if let Some(answer) = described(call) {
        return answer;
    }
    let request = json!({"case": text, "timeout": call.seconds}).to_string();
    let Outcome { problem, answer, .. } = match jobs.admit() {
        Some(_admitted) => jobs.run("evaluate", request).await,
        None => busy(),
    };
    if let Some(problem) = problem {
        let name = match problem.kind {
            Kind::Timeout => "error_runtime",
            Kind::Memory => "error_memory",
            _ => "error_system_specific",
        };
        let place = problem.line.zip(problem.column).map(|(line, column)| format!("line {line}, column {column}: "));
        return Err(error(name, &(place.unwrap_or_default() + &problem.message)));
    }
    // The object stands on the line between the tags of its document.
    let answer = String::from_utf8_lossy(&answer);
    Ok(answer.lines().nth(1).filter(|_| !call.wants_nothing).unwrap_or_default().to_owned())
}

async fn converse(connection: &mut Connection, jobs: &Jobs) -> io::Result<()> {
    let (version, id, versions) = (env!("CARGO_PKG_VERSION"), std::process::id(), VERSIONS.join(" "));
    let greeting =
        format!(r#"service_name="Orthic" service_version="{version}" service_id="{id}" scscp_versions="{versions}""#);
    connection.send(&format!("<?scscp {greeting} ?>\n")).await?;
    match timeout(TRANSFER_TIME, connection.next()).await?? {
        Event::Version(asked) if VERSIONS.contains(&&asked[..]) => {
            connection.send(&format!("<?scscp version=\"{asked}\" ?>\n")).await?
        }
        _ => return Err(io::Error::other("not supported version")),
    }
    let mut queue: VecDeque<String> = VecDeque::new();
    loop {
        let text = match queue.pop_front() {
            Some(text) => text,
            None => match connection.next().await? {
                Event::Message(text) => text,
                Event::Quit => return Ok(()),
                _ => continue,
            },
        };
        let call = match Call::read(&text) {
            Ok(call) => call,
            Err((id, message)) => {
                connection.answer(&id, Err(error("error_system_specific", &message))).await?;
                continue;
            }
        };
        let mut computing = std::pin::pin!(compute(&call, &text, jobs));
        let result = loop {
            let has_room = queue.len() < MAX_QUEUED && queue.iter().map(String::len).sum::<usize>() < 1 << 20;
            tokio::select! {
                biased;
                result = &mut computing => break result,
                event = connection.next(), if has_room => match event? {
                    Event::Message(text) => queue.push_back(text),
                    Event::Terminate(id) if id == call.id => break Err(error("error_system_specific", "the call was terminated")),
                    Event::Quit => return Ok(()),
                    _ => {}
                },
            }
        };
        connection.answer(&call.id, result).await?;
    }
}

pub async fn serve(stream: TcpStream, jobs: Arc<Jobs>) {
    let mut connection = Connection { stream, bytes: Vec::new(), searched: 0, started: None, message: String::new() };
    if let Err(error) = converse(&mut connection, &jobs).await {
        let _ = connection.send(&format!("<?scscp quit reason=\"{error}\" ?>\n")).await;
    }
}
