//! Where a server listens, whom it answers, and its limits.

use std::net::IpAddr;
use std::time::Duration;

/// Of one request. A file in Base64 is a third longer than the file.
pub const MAX_REQUEST_BYTES: usize = 8 << 20;
/// For a request to arrive, once it has begun.
pub const TRANSFER_TIME: Duration = Duration::from_secs(10);

pub struct Settings {
    pub address: IpAddr,
    pub port: Option<u16>,
    pub scscp: Option<u16>,
    pub token: Option<String>,
    /// Names of the server besides `localhost` and its address.
    pub hosts: Vec<String>,
    pub timeout: Duration,
    pub memory_bytes: u64,
    pub jobs: usize,
}

impl Settings {
    pub(super) fn check(&self) -> Result<(), &'static str> {
        let is_plain = |token: &String| token.chars().all(|c| c.is_ascii_alphanumeric() || "-._~+/=".contains(c));
        match (self.address.is_loopback(), &self.token) {
            (_, Some(token)) if !is_plain(token) => Err("a token has only letters, digits and -._~+/="),
            (false, _) | (_, Some(_)) if self.scscp.is_some() => {
                Err("SCSCP has no way to send a token, so it is served only on loopback and without one")
            }
            (false, None) => Err("any address but loopback needs a token; set ORTHIC_TOKEN, or give --token"),
            _ => Ok(()),
        }
    }
}
