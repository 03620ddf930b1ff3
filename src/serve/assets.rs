//! The files of the page, built into the program.

use std::sync::LazyLock;

use base64::Engine;
use sha2::{Digest, Sha256};

use super::description::description;
use crate::api::examples;

macro_rules! files {
    ($($name:literal)*) => {
        [$(($name, include_str!(concat!("page/", $name)))),*]
    };
}

const FILES: &[(&str, &str)] = &files!(
    "index.html" "style.css" "icon.svg" "answer.js" "board.js" "canvas.js" "casefile.js" "claims.js" "deleting.js" "dom.js"
    "downloads.js" "editor.js" "fields.js" "figure.js" "files.js" "labels.js" "main.js" "names.js" "offers.js" "opening.js"
    "picking.js" "questions.js" "service.js" "shelf.js" "showing.js" "steps.js" "store.js" "systems.js" "toolbox.js" "tools.js" "view.js"
    "wording.js"
);

/// The content type and the text at a path.
pub fn get(path: &str) -> Option<(&'static str, String)> {
    let name = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
    let text = match name {
        "openapi.json" | "api/openapi.json" => description().to_string(),
        "schema.json" | "api/schema.json" => include_str!("../../docs/schema.json").to_owned(),
        "examples.json" => {
            let example =
                |(name, title)| serde_json::json!({"name": name, "title": title, "case": examples::text(name).ok()});
            serde_json::Value::from_iter(examples::titles().map(example)).to_string()
        }
        _ => FILES.iter().find(|(own, _)| *own == name)?.1.to_owned(),
    };
    Some((content_type(name.rsplit('.').next()?), text))
}

pub fn content_type(extension: &str) -> &'static str {
    match extension {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "json" => "application/json",
        "svg" => "image/svg+xml",
        "xml" => "application/openmath+xml",
        _ => "text/plain; charset=utf-8",
    }
}

/// The only inline script that may run is that of a report, which the page shows in a frame.
pub static SECURITY_POLICY: LazyLock<String> = LazyLock::new(|| {
    let report = base64::prelude::BASE64_STANDARD.encode(Sha256::digest(crate::render::html::SCRIPT));
    format!(
        "default-src 'self'; script-src 'self' 'sha256-{report}'; style-src 'self' 'unsafe-inline'; base-uri 'none'; \
         form-action 'none'; frame-ancestors 'none'"
    )
});
