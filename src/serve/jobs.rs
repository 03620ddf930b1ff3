//! Admitting requests, and running each in a worker. Dropping the future of a job ends its process.

use std::io;
use std::time::Duration;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::process::{Child, Command};
use tokio::sync::{Mutex, Semaphore, SemaphorePermit};
use tokio::time::timeout;

use super::settings::Settings;
use super::worker::Job;
use crate::api::outcome::{Kind, Outcome};
use crate::batch::Limits;
use crate::batch::process::{OVERRUN, own_command};

/// Requests beyond those that run, and how long each waits for its turn.
const MAX_WAITING: usize = 32;
const PATIENCE: Duration = Duration::from_secs(2);
const MAX_ANSWER_BYTES: usize = 64 << 20;
/// Drawing has workers of its own, so that a drag never waits for a proof.
const DRAWING_JOBS: usize = 2;
const DRAWING_SECONDS: f64 = 5.0;

pub struct Jobs {
    pub settings: Settings,
    admitted: Semaphore,
    computing: Semaphore,
    drawing: Semaphore,
    /// A worker that has started already, so that a drag need not wait for that.
    spare: Mutex<Option<Child>>,
}

pub fn busy() -> Outcome {
    Outcome::failed(Kind::Busy, "the server is busy; try again in a second")
}

fn start_worker() -> io::Result<Child> {
    Command::from(own_command("respond")?).kill_on_drop(true).spawn()
}

async fn in_worker(job: &Job, spare: &Mutex<Option<Child>>) -> io::Result<Outcome> {
    let waiting = spare.lock().await.take().and_then(|mut own| matches!(own.try_wait(), Ok(None)).then_some(own));
    let mut child = waiting.map_or_else(start_worker, Ok)?;
    let (mut lifeline, output) = child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
    lifeline.write_all((serde_json::to_string(job)? + "\n").as_bytes()).await?;
    *spare.lock().await = start_worker().ok();
    let mut bytes = Vec::new();
    if output.take(MAX_ANSWER_BYTES as u64).read_to_end(&mut bytes).await? == MAX_ANSWER_BYTES {
        return Ok(Outcome::failed(
            Kind::Overflow,
            format!("the answer is longer than the limit of {} MiB", MAX_ANSWER_BYTES >> 20),
        ));
    }
    let status = child.wait().await?;
    let end = bytes.iter().position(|&byte| byte == b'\n').filter(|_| status.success());
    let end = end.ok_or_else(|| io::Error::other(format!("it ended with {status}")))?;
    let outcome: Outcome = serde_json::from_slice(&bytes[..end])?;
    bytes.drain(..=end);
    Ok(Outcome { answer: bytes, ..outcome })
}

impl Jobs {
    pub fn new(settings: Settings) -> Jobs {
        let [admitted, computing, drawing] =
            [settings.jobs + MAX_WAITING, settings.jobs, DRAWING_JOBS].map(Semaphore::new);
        Jobs { settings, admitted, computing, drawing, spare: Mutex::default() }
    }

    /// To be held from before a request is read, which bounds the memory that requests take.
    pub fn admit(&self) -> Option<SemaphorePermit<'_>> {
        self.admitted.try_acquire().ok()
    }

    pub async fn run(&self, command: &str, request: String) -> Outcome {
        let (lane, seconds) = match command {
            "draw" => (&self.drawing, self.settings.timeout.as_secs_f64().min(DRAWING_SECONDS)),
            _ => (&self.computing, self.settings.timeout.as_secs_f64()),
        };
        let Ok(Ok(_turn)) = timeout(PATIENCE, lane.acquire()).await else { return busy() };
        let limits = Limits { seconds: Some(seconds), memory_bytes: Some(self.settings.memory_bytes), threads: 1 };
        let job = Job { command: command.to_owned(), request, limits };
        match timeout(self.settings.timeout.saturating_add(2 * OVERRUN), in_worker(&job, &self.spare)).await {
            Ok(Ok(outcome)) => outcome,
            Ok(Err(error)) => Outcome::failed(Kind::Internal, format!("the worker failed: {error}")),
            Err(_) => Outcome::failed(Kind::Timeout, "the time limit was reached"),
        }
    }
}
