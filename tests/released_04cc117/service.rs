//! The routes of `orthic serve`.

use std::io::Read;
use std::net::TcpStream;

use serde::Deserialize;
use serde_json::Value;

use crate::common::server::Server;
use crate::comparison::assert_keeps;
use crate::{records, stored};

#[derive(Deserialize)]
struct Exchange {
    command: String,
    request: Value,
    status: u16,
    r#type: String,
    json: Option<Value>,
}

/// The status, the content type and the body.
fn response(mut stream: TcpStream) -> (u16, String, String) {
    let mut text = String::new();
    stream.read_to_string(&mut text).unwrap();
    let (head, body) = text.split_once("\r\n\r\n").unwrap();
    let kind = head.lines().find_map(|line| line.to_lowercase().strip_prefix("content-type: ").map(str::to_owned));
    (head[9..12].parse().unwrap(), kind.unwrap(), body.to_owned())
}

#[test]
fn the_same_requests_get_the_same_responses() {
    let flags = "--port 0 --bind 127.0.0.1 --token t --allow-host orthic.test --timeout 90 --memory 2G --jobs 1";
    let server = Server::start(&Vec::from_iter(flags.split(' ')));
    let exchanges: Vec<Exchange> = records(&stored("service.jsonl"));
    assert_eq!(exchanges.len(), 33);
    for Exchange { command, request, status, r#type, json } in exchanges {
        let headers = "Host: orthic.test\r\nAuthorization: Bearer t\r\n";
        let (new_status, new_type, body) = response(server.send(&command, headers, &request.to_string()));
        assert_eq!((new_status, new_type), (status, r#type), "{command} {request}: {body}");
        match json {
            Some(old) => assert_keeps(&serde_json::from_str(&body).unwrap(), &old, (command, request.to_string())),
            None => assert!(!body.is_empty(), "{command} {request}"),
        }
    }
    assert_eq!(server.raw("prove", "", "{}").0, 401);
    assert_eq!(server.raw("prove", "Host: other.test\r\n", "{}").0, 403);
}

#[test]
fn the_documents_are_served() {
    let server = Server::start(&["--port", "0"]);
    let get = |path: &str| {
        response(server.open(&format!("GET {path} HTTP/1.1\r\nHost: {}\r\nConnection: close\r\n\r\n", server.1)))
    };
    let (status, kind, _) = get("/");
    assert_eq!((status, &kind[..]), (200, "text/html; charset=utf-8"));
    for (path, pointer) in [
        ("/openapi.json", "/paths/~1api~1prove/post"),
        ("/api/openapi.json", "/paths/~1api~1prove/post"),
        ("/schema.json", "/$schema"),
        ("/api/schema.json", "/$schema"),
        ("/examples.json", "/0/name"),
        ("/examples.json", "/0/title"),
        ("/examples.json", "/0/case"),
    ] {
        let (status, _, body) = get(path);
        assert!(status == 200 && serde_json::from_str::<Value>(&body).unwrap().pointer(pointer).is_some(), "{path}");
    }
}
