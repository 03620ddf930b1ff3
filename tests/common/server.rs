//! `orthic serve` on loopback, and a client for it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;
use std::time::Duration;

use serde_json::Value;

pub struct Server(pub Child, pub String);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

impl Server {
    pub fn start(flags: &[&str]) -> Server {
        let mut server =
            Server(super::command(&[&["serve", "--no-open"], flags].concat()).spawn().unwrap(), String::new());
        let line = BufReader::new(server.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        server.1 += line.rsplit(' ').next().unwrap().trim_start_matches("http://").split('/').next().unwrap();
        server
    }

    pub fn open(&self, text: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.1).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(100))).unwrap();
        stream.write_all(text.as_bytes()).unwrap();
        stream
    }

    pub fn send(&self, command: &str, headers: &str, body: &str) -> TcpStream {
        let host = if headers.contains("Host:") { String::new() } else { format!("Host: {}\r\n", self.1) };
        let length = body.len();
        self.open(&format!(
            "POST /api/{command} HTTP/1.1\r\n{host}{headers}Connection: close\r\nContent-Length: {length}\r\n\r\n{body}"
        ))
    }

    pub fn raw(&self, command: &str, headers: &str, body: &str) -> (u16, Value) {
        let mut text = String::new();
        self.send(command, headers, body).read_to_string(&mut text).unwrap();
        (text[9..12].parse().unwrap(), serde_json::from_str(text.split_once("\r\n\r\n").unwrap().1).unwrap())
    }

    pub fn post(&self, command: &str, body: Value) -> (u16, Value) {
        self.raw(command, "", &body.to_string())
    }
}
