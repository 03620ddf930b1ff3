//! Whom the server answers.
//!
//! Any web page can make a browser send requests to loopback, directly or under a name of its own
//! that it points there. The first shows in `Origin`, and the second in `Host`.

use std::net::IpAddr;

use hyper::HeaderMap;
use hyper::header::{AUTHORIZATION, HOST, ORIGIN};
use hyper::http::uri::Authority;
use sha2::{Digest, Sha256};

use super::settings::Settings;

impl Settings {
    fn is_own_host(&self, host: &str) -> bool {
        let Some(authority) = host.parse::<Authority>().ok().filter(|_| !host.contains('@')) else { return false };
        let name = authority.host().trim_start_matches('[').trim_end_matches(']');
        let is_own =
            |address: IpAddr| address.is_loopback() || address == self.address || self.address.is_unspecified();
        name.parse().is_ok_and(is_own)
            || self.hosts.iter().map(String::as_str).chain(["localhost"]).any(|own| own.eq_ignore_ascii_case(name))
    }

    /// Why a request is foreign, if it is.
    pub(super) fn foreign(&self, headers: &HeaderMap) -> Option<&'static str> {
        let hosts: Vec<&str> = headers.get_all(HOST).iter().map(|host| host.to_str().unwrap_or_default()).collect();
        let Some(host) = hosts.first().filter(|host| hosts.len() == 1 && self.is_own_host(host)) else {
            return Some("this is not the name of the server; --allow-host adds one");
        };
        let is_own = |origin: &str| {
            ["http", "https"].iter().any(|scheme| origin.eq_ignore_ascii_case(&format!("{scheme}://{host}")))
        };
        let is_foreign = headers.get_all(ORIGIN).iter().any(|origin| !origin.to_str().is_ok_and(is_own));
        is_foreign.then_some("requests from other sites are refused")
    }

    /// Digests are compared, so the time tells nothing of the token.
    pub(super) fn is_authorized(&self, headers: &HeaderMap) -> bool {
        let given = headers.get(AUTHORIZATION).and_then(|own| own.to_str().ok()?.split_once(' '));
        let given =
            given.filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer")).map_or("", |(_, token)| token.trim());
        self.token.as_ref().is_none_or(|token| Sha256::digest(token) == Sha256::digest(given))
    }
}
