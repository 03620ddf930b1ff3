//! The OpenAPI description of the service, from the declarations of the commands and their options.

use serde_json::{Map, Value, json};

use crate::api::{COMMANDS, Command, SETTINGS, Takes};

fn list_of(items: Value) -> Value {
    json!({"type": "array", "items": items})
}

fn reference(place: &str) -> Value {
    json!({"$ref": format!("#/components/{place}")})
}

fn of_setting(key: &str, takes: Takes) -> Value {
    match takes {
        Takes::Nothing => json!({"type": "boolean"}),
        Takes::Text(_) => json!({"type": "string"}),
        Takes::Texts(_) => json!({"type": ["array", "string"], "items": {"type": "string"}}),
        Takes::Whole(low, usize::MAX) => json!({"type": "integer", "minimum": low}),
        Takes::Whole(low, high) => json!({"type": "integer", "minimum": low, "maximum": high}),
        Takes::OneOf(_) => {
            // The service starts no Graphviz.
            let is_served = |word: &&str| key != "format" || !["png", "pdf"].contains(word);
            json!({"enum": Vec::from_iter(takes.words().map(|own| own[0]).filter(is_served))})
        }
        Takes::Parsed { schema, .. } => schema(),
    }
}

fn property(key: &str) -> (String, Value) {
    let [text, number] = ["string", "number"].map(|kind| json!({"type": kind}));
    let by_name = |values| json!({"type": "object", "additionalProperties": list_of(values)});
    let schema = match (SETTINGS.iter().find(|own| own.key == key), key) {
        (Some(setting), _) => {
            let mut schema = of_setting(key, setting.takes);
            schema["description"] = setting.help.into();
            schema
        }
        (_, "case") => json!({"type": "string", "description": "The text of a case, in any format that Orthic reads"}),
        (_, "file") => {
            let description = "In place of `case`: the content of a file, such as a .ggb file";
            json!({"type": "string", "contentEncoding": "base64", "description": description})
        }
        (_, "options") => json!({"type": "object", "description": "Any other key may also stand in here"}),
        (_, "proof") => json!({"type": ["object", "string"]}),
        (_, "polynomials") => list_of(text),
        (_, "places") => by_name(number),
        (_, "choices") => by_name(json!({"type": "boolean"})),
        (_, "viewport") => {
            json!({"type": "object", "properties": {"centre": list_of(number.clone()), "reach": number}})
        }
        (_, "point") => text,
        (_, "to") => list_of(number),
        (_, "snap") => json!({"type": "integer", "minimum": 0}),
        (_, "guides") => json!({"type": "boolean"}),
        _ => json!({}),
    };
    (key.to_owned(), schema)
}

fn is_common(key: &&str) -> bool {
    COMMANDS.iter().all(|command| command.keys(false).any(|own| own == *key))
}

fn path(command: &Command) -> (String, Value) {
    let mut properties = Map::from_iter(command.keys(false).filter(|key| !is_common(key)).map(property));
    if command.name == "draw" {
        // The option of this name belongs to `prove`.
        properties["conditions"] = list_of(list_of(json!({"type": "string"})));
    }
    let schema =
        json!({"allOf": [reference("schemas/Common")], "unevaluatedProperties": false, "properties": properties});
    let responses = [("200", "Result"), ("400", "BadInput"), ("422", "Stopped"), ("503", "Busy"), ("default", "Other")]
        .map(|(status, name)| (status.to_owned(), reference(&format!("responses/{name}"))));
    let post = json!({
        "operationId": command.name,
        "summary": if command.about.is_empty() { "For the page alone" } else { command.about },
        "requestBody": {"required": true, "content": {"application/json": {"schema": schema}}},
        "responses": Map::from_iter(responses),
    });
    (format!("/api/{}", command.name), json!({"post": post}))
}

pub fn description() -> Value {
    let mut whole: Value = serde_json::from_str(include_str!("description.json")).unwrap_or_default();
    let common = Map::from_iter(COMMANDS[0].keys(false).filter(is_common).chain(["options"]).map(property));
    whole["components"]["schemas"]["Common"] =
        json!({"type": "object", "properties": common, "oneOf": [{"required": ["case"]}, {"required": ["file"]}]});
    whole["paths"] = Map::from_iter(COMMANDS.iter().map(path)).into();
    whole
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With a line for each entry at this depth.
    fn laid_out(value: &Value, depth: usize, indent: &str) -> String {
        let Some(entries) = value.as_object().filter(|_| depth > 0) else { return value.to_string() };
        let inner = format!("{indent}  ");
        let line = |(key, own)| format!("{inner}\"{key}\": {}", laid_out(own, depth - 1, &inner));
        format!("{{\n{}\n{indent}}}", Vec::from_iter(entries.iter().map(line)).join(",\n"))
    }

    #[test]
    fn the_manual_has_the_description() {
        let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/openapi.json");
        let text = laid_out(&description(), 4, "") + "\n";
        if std::env::var_os("UPDATE_GOLDEN").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        assert!(std::fs::read_to_string(path).unwrap() == text, "run `UPDATE_GOLDEN=1 cargo test --lib manual`");
    }

    #[test]
    fn every_key_has_a_type() {
        let mut keys = COMMANDS.iter().flat_map(|command| command.keys(false));
        assert_eq!(keys.find(|key| property(key).1 == json!({})), None);
    }
}
