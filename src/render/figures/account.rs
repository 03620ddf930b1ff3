//! What is said about real figures, before it is set as text or as a page.

use indexmap::IndexMap;

use crate::render::html::{list, paragraph, preformatted, titled};
use crate::render::svg::Picture;
use crate::render::text::Page;
use crate::render::writing::{markup, one_line, prime_key};
use crate::report::typeset::wrap;
use crate::report::{Geometric, GeometryPart, GeometrySetAside};

pub const LINE_WIDTH: usize = 110;

pub enum Block {
    Note(String),
    Section(String, Vec<Item>),
}

/// A line. The same `key` ties it to a picture on a page.
pub struct Item {
    pub text: String,
    pub key: Option<Vec<String>>,
}

impl From<String> for Item {
    fn from(text: String) -> Item {
        Item { text, key: None }
    }
}

#[derive(Default)]
pub struct Account {
    /// The answer in a sentence.
    pub lead: String,
    blocks: Vec<Block>,
}

/// An answer about real figures.
pub trait Told {
    fn account(&self) -> Account;

    fn pictures(&self) -> Vec<Picture>;

    /// Where the thesis holds and where it fails, if it does both.
    fn parts(&self) -> &[GeometryPart] {
        &[]
    }
}

impl Account {
    /// With the part that a drawn figure is in.
    pub fn of(result: &Geometric<impl Told>) -> Account {
        let (mut account, holds) = (result.geometry.account(), result.drawn.as_ref().and_then(|own| own.holds));
        if let Some(part) = result.geometry.parts().iter().find(|part| Some(part.holds) == holds) {
            let words = if part.characterized { format!(": {}", part.words) } else { String::new() };
            let verb = if part.holds { "holds" } else { "fails" };
            let place =
                account.blocks.iter().take_while(|own| matches!(own, Block::Section(heading, _) if heading.is_empty()));
            let note = format!("As it is drawn, the figure is in the part where the thesis {verb}{words}.");
            account.blocks.insert(place.count(), Block::Note(note));
        }
        account
    }
}

/// As in `A = (-1, 0), B = (1, 0)`.
pub fn coordinates(frame: &IndexMap<String, [String; 2]>) -> String {
    frame.iter().map(|(name, [x, y])| format!("{name} = ({x}, {y})")).collect::<Vec<_>>().join(", ")
}

pub fn method(is_exact: bool) -> &'static str {
    match is_exact {
        true => "Proved exactly, with no random step.",
        false => "Identities were tested modulo a random prime; `--exact` proves them with no random step.",
    }
}

/// Advice on flags ends a note. A page is read away from the command line.
fn without_flags(note: &str) -> String {
    let start = note.find("`--").and_then(|at| note[..at].rfind([';', '.']));
    start.map_or(note.to_owned(), |end| format!("{}.", &note[..end]))
}

fn keyed(tag: &str, key: &Option<Vec<String>>, content: &str) -> String {
    match key {
        Some(key) => {
            format!("<{tag} class=\"condition\" tabindex=\"0\" data-prime=\"{}\">{content}</{tag}>", prime_key(key))
        }
        None => content.to_owned(),
    }
}

impl Account {
    pub fn new(lead: impl Into<String>) -> Account {
        Account { lead: lead.into(), blocks: Vec::new() }
    }

    /// With a sentence before all else. The old lead heads what it did before.
    pub fn lead_with(&mut self, lead: String) {
        let old = Some(std::mem::replace(&mut self.lead, lead)).filter(|own| !own.is_empty());
        self.blocks.splice(..0, old.map(|own| Block::Note(format!("In a single figure: {own}"))));
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Note(text.into()));
    }

    /// Left out if it has no items. Without a heading they go on from what stands before.
    pub fn section(&mut self, heading: &str, items: impl IntoIterator<Item: Into<Item>>) {
        let items: Vec<Item> = items.into_iter().map(Into::into).collect();
        self.blocks.extend((!items.is_empty()).then(|| Block::Section(heading.to_owned(), items)));
    }

    pub fn set_aside(&mut self, families: &[GeometrySetAside]) {
        self.section("Whole families of figures are set aside, because:", families.iter().map(|own| own.words.clone()));
    }

    pub fn text(&self, title: Option<&String>) -> String {
        let mut page = Page::default();
        let wrapped = |text: &str| wrap(&one_line(text), LINE_WIDTH, text.len() + 1).join("\n");
        title.iter().for_each(|title| page.line(0, one_line(title) + "\n"));
        page.line(0, wrapped(&self.lead));
        for block in &self.blocks {
            match block {
                Block::Note(note) => page.line(0, format!("\n{}", wrapped(note))),
                Block::Section(heading, items) if heading.is_empty() => {
                    items.iter().for_each(|item| page.line(2, one_line(&item.text)))
                }
                Block::Section(heading, items) => {
                    page.section(&wrapped(heading), items.iter().map(|item| one_line(&item.text)))
                }
            }
        }
        page.finish()
    }

    pub fn html(&self, pictures: &[Picture], construction: &str) -> String {
        let block = |block: &Block| match block {
            Block::Note(note) => paragraph("aside", &without_flags(note).replace('`', "")),
            Block::Section(heading, items) => {
                let items = list(items.iter().map(|item| keyed("span", &item.key, &markup(&item.text))));
                let items = format!("<div class=\"plain\">{items}</div>\n");
                if heading.is_empty() { items } else { titled("h3", heading.trim_end_matches(':'), items) }
            }
        };
        let going_on =
            self.blocks.iter().take_while(|own| matches!(own, Block::Section(heading, _) if heading.is_empty()));
        let (first, rest) = self.blocks.split_at(going_on.count());
        let pictures: String = pictures.iter().map(|picture| keyed("div", &picture.key, &picture.svg())).collect();
        [
            paragraph("verdict", &self.lead),
            first.iter().map(block).collect(),
            format!("<div class=\"pictures figures\">\n{pictures}</div>\n"),
            rest.iter().map(block).collect(),
            titled("h2", "Construction", preformatted(construction)),
        ]
        .concat()
    }
}
