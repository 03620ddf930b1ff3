//! The page, the service behind it, and OpenMath over TCP.
//!
//! One thread moves bytes. Each computation gets a process of its own, so that one that explodes,
//! or whose client leaves, can be ended without harm to any other.

mod access;
mod assets;
mod description;
mod http;
mod jobs;
mod scscp;
mod settings;
mod worker;

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use tokio::net::TcpStream;
use tokio::sync::Semaphore;

use jobs::Jobs;
pub use settings::Settings;
pub use worker::respond;

/// A browser keeps the page's figure under its address, so the port should stay the same.
const USUAL_PORT: u16 = 8737;
const MAX_CONNECTIONS: usize = 256;

pub struct Server {
    settings: Settings,
    http: Option<TcpListener>,
    scscp: Option<TcpListener>,
}

async fn accept<F>(
    listener: Option<TcpListener>,
    jobs: &Arc<Jobs>,
    serve: fn(TcpStream, Arc<Jobs>) -> F,
) -> io::Result<()>
where
    F: Future<Output = ()> + Send + 'static,
{
    let Some(listener) = listener else { return Ok(()) };
    listener.set_nonblocking(true)?;
    let (listener, room) = (tokio::net::TcpListener::from_std(listener)?, Arc::new(Semaphore::new(MAX_CONNECTIONS)));
    loop {
        let place = room.clone().acquire_owned().await;
        let Ok((stream, _)) = listener.accept().await else {
            // Descriptors may have run out for a moment.
            tokio::time::sleep(Duration::from_millis(50)).await;
            continue;
        };
        let _ = stream.set_nodelay(true);
        let connection = serve(stream, jobs.clone());
        tokio::spawn(async move {
            connection.await;
            drop(place);
        });
    }
}

impl Server {
    pub fn bind(settings: Settings) -> io::Result<Server> {
        settings.check().map_err(io::Error::other)?;
        let bind = |port| {
            let address = SocketAddr::new(settings.address, port);
            TcpListener::bind(address).map_err(|error| io::Error::other(format!("cannot listen on {address}: {error}")))
        };
        let http = match (settings.port, settings.scscp) {
            (Some(port), _) => Some(bind(port)?),
            (None, None) => Some(bind(USUAL_PORT).or_else(|_| bind(0))?),
            (None, Some(_)) => None,
        };
        Ok(Server { http, scscp: settings.scscp.map(bind).transpose()?, settings })
    }

    /// A token stands in the fragment, which a browser never sends.
    pub fn page(&self) -> Option<String> {
        let mut address = self.http.as_ref()?.local_addr().ok()?;
        if address.ip().is_unspecified() {
            address.set_ip(Ipv4Addr::LOCALHOST.into());
        }
        Some(format!(
            "http://{address}/{}",
            self.settings.token.iter().map(|own| format!("#token={own}")).collect::<String>()
        ))
    }

    pub fn scscp(&self) -> Option<SocketAddr> {
        self.scscp.as_ref()?.local_addr().ok()
    }

    pub fn run(self) -> io::Result<()> {
        let jobs = Arc::new(Jobs::new(self.settings));
        let both =
            async { tokio::try_join!(accept(self.http, &jobs, http::serve), accept(self.scscp, &jobs, scscp::serve)) };
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(both).map(drop)
    }
}
