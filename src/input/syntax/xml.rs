//! A small XML tree. Document types are skipped and only the predefined entities are known, so
//! nothing outside the file is read and nothing in it can expand.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};

use super::expression::MAX_NESTING;
use super::source::{Fault, Parsed, Text, fault};

pub struct Element {
    /// Without a namespace prefix.
    pub name: String,
    pub at: usize,
    attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    pub text: Text,
}

impl Element {
    fn new(tag: &BytesStart, at: usize) -> Parsed<Element> {
        let mut attributes = Vec::new();
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(at, error))?;
            let value = escape::unescape(&attribute.value).map_err(|error| malformed(at, error))?;
            attributes.push((attribute.key.local_name().as_ref().to_owned(), value.into_owned()));
        }
        Ok(Element {
            name: tag.local_name().as_ref().to_owned(),
            at,
            attributes,
            children: Vec::new(),
            text: Text::new("", at),
        })
    }

    pub fn optional(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.trim())
    }

    pub fn attribute(&self, name: &str) -> Parsed<&str> {
        self.optional(name).map_or_else(|| fault(self.at, format!("<{}> needs the attribute `{name}`", self.name)), Ok)
    }
}

fn malformed(at: usize, error: impl std::fmt::Display) -> Fault {
    Fault { at, message: format!("this is not well-formed XML: {error}") }
}

/// The root element.
pub fn parse(text: &str) -> Parsed<Element> {
    let (mut reader, mut open, mut root) = (Reader::from_str(text), Vec::<Element>::new(), None);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let at = reader.buffer_position() as usize;
        let content = match reader.read_event().map_err(|error| malformed(reader.error_position() as usize, error))? {
            Event::Start(_) if open.len() == MAX_NESTING => {
                return fault(at, format!("elements are nested more than {MAX_NESTING} deep, which is the limit"));
            }
            Event::Start(_) if root.is_some() => {
                return fault(at, "a second root element follows; keep one in each file");
            }
            Event::Start(tag) => {
                open.push(Element::new(&tag, at)?);
                continue;
            }
            Event::End(_) => {
                let element = open.pop();
                match open.last_mut() {
                    Some(parent) => parent.children.extend(element),
                    None => root = element,
                }
                continue;
            }
            Event::Text(content) => content.as_ref().to_owned(),
            Event::CData(content) => content.as_ref().to_owned(),
            Event::GeneralRef(name) => match escape::unescape(&format!("&{};", name.as_ref())) {
                Ok(resolved) => resolved.into_owned(),
                Err(_) => {
                    return fault(
                        at,
                        format!("the entity `{}` is not supported; write its text in its place", name.as_ref()),
                    );
                }
            },
            Event::Eof => {
                return match open.last() {
                    Some(element) => fault(element.at, format!("<{}> is never closed", element.name)),
                    None => root.ok_or_else(|| malformed(at, "there is no root element")),
                };
            }
            _ => continue,
        };
        if let Some(Element { text, .. }) = open.last_mut() {
            text.anchors.push((text.value.len(), at));
            text.value.push_str(&content);
        }
    }
}
