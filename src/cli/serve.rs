//! The command `serve`.

use std::net::{IpAddr, Ipv4Addr};
use std::time::Duration;

use clap::Args;

use super::failure::Failure;
use super::flags::size;
use super::output;
use crate::api::seconds;
use crate::serve::{Server, Settings};

#[derive(Args)]
pub struct ServeArguments {
    /// The port of the page and of HTTP; 0 is any free one [default: 8737, or a free one if that is taken]
    #[arg(long)]
    port: Option<u16>,
    /// Do not open a browser
    #[arg(long)]
    no_open: bool,
    /// Answer OpenMath over SCSCP on this port, and over HTTP only if --port is given too
    #[arg(long, value_name = "PORT")]
    scscp: Option<u16>,
    /// The address to listen on; any but loopback needs a token
    #[arg(long, visible_alias = "bind", value_name = "ADDRESS", default_value_t = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,
    /// What each request must send as `Authorization: Bearer TOKEN` [default: the variable ORTHIC_TOKEN]
    #[arg(long)]
    token: Option<String>,
    /// Another name under which the server may be addressed; may be repeated
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<String>,
    /// The time limit for each request
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "30")]
    timeout: Duration,
    /// The memory limit for each request, such as 500M or 2G; a bare number is MiB
    #[arg(long, value_name = "SIZE", value_parser = size, default_value = "1G")]
    memory: u64,
    /// Computations at a time [default: one for each core, and at least 2]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

pub fn run(arguments: ServeArguments) -> Result<(), Failure> {
    let cores = || std::thread::available_parallelism().map_or(2, usize::from).max(2);
    let settings = Settings {
        address: arguments.host,
        port: arguments.port,
        scscp: arguments.scscp,
        token: arguments.token.or_else(|| std::env::var("ORTHIC_TOKEN").ok()).filter(|token| !token.is_empty()),
        hosts: arguments.allow_host,
        timeout: arguments.timeout,
        memory_bytes: arguments.memory,
        jobs: arguments.jobs.map_or_else(cores, usize::from),
    };
    let server = Server::bind(settings).map_err(|error| Failure::usage(error.to_string()))?;
    let page = server.page().map(|page| format!("The page is at {page}\n"));
    let scscp = server.scscp().map(|address| format!("SCSCP is at {address}\n"));
    let addresses: String = page.into_iter().chain(scscp).collect();
    output::print((addresses + "Ctrl-C stops the server.\n").as_bytes())?;
    if let Some(page) = server.page().filter(|_| !arguments.no_open) {
        std::thread::spawn(move || {
            if open::that(page).is_err() {
                output::note("warning", "no browser could be opened; open the address above");
            }
        });
    }
    server.run().map_err(|error| Failure::usage(error.to_string()))
}
