//! Singular scripts, run by a small typed interpreter as far as their last call of `grobcov.lib`.
//!
//! A statement is left out only if it cannot change a system. A value that Orthic does not compute
//! is carried along as unknown, and is an error once a system depends on it.

mod calls;
mod entries;
mod evaluator;
mod functions;
mod lexer;
mod machine;
mod names;
mod operators;
mod parser;
mod ring;
mod tree;
mod value;

use std::cell::Cell;

use super::problem::{Case, Part};
use super::syntax::expand::within_budget;
use super::syntax::source::{Parsed, Source, fault};
use calls::CALLS;
use evaluator::Evaluator;
use lexer::{Lexeme, Token, lexemes};
use machine::Machine;
use tree::{Action, Statement};

/// Work for the statements of a script, beyond that for expanding formulas.
const EXTRA_BUDGET: u64 = 70_000_000;

/// Whether some statement starts as only a script's can.
pub fn is_script(text: &str) -> bool {
    let uncommented: String = text.lines().flat_map(|line| [line.split('#').next().unwrap_or(line), "\n"]).collect();
    let lexemes = lexemes(&uncommented);
    lexemes.windows(2).enumerate().any(|(index, pair)| {
        let starts = pair[0].starts_line || matches!(lexemes[index - 1].token, Token::Sign(";" | "{" | "}"));
        starts
            && match (&pair[0].token, &pair[1].token) {
                (Token::Name(word), Token::Name(_)) => {
                    parser::TYPES.iter().chain(&["ring", "qring", "proc", "setring"]).any(|known| known == word)
                }
                (Token::Name(word), Token::Sign("(")) => CALLS.contains(&&word[..]) || word == "execute",
                (Token::Name(word), Token::Text(_)) => word == "LIB",
                (Token::Sign("<"), Token::Text(_)) => true,
                _ => false,
            }
    })
}

/// The offset of the last token that could pose or change a system.
fn horizon(lexemes: &[Lexeme], statements: &[Statement]) -> usize {
    let named =
        |lexeme: &Lexeme, names: &[&str]| matches!(&lexeme.token, Token::Name(name) if names.contains(&&name[..]));
    let procedures =
        lexemes.windows(2).filter(|pair| named(&pair[0], &["proc"])).filter_map(|pair| match &pair[1].token {
            Token::Name(name) => Some(&name[..]),
            _ => None,
        });
    let risky: Vec<&str> = procedures.take(1000).chain(CALLS).chain(["execute"]).collect();
    let reads_file = |pair: &&[Lexeme]| pair[0].token == Token::Sign("<") && matches!(pair[1].token, Token::Text(_));
    let last = lexemes.iter().rfind(|lexeme| named(lexeme, &risky)).map(|lexeme| lexeme.at);
    let last = last.max(lexemes.windows(2).rfind(reads_file).map(|pair| pair[0].at));
    if lexemes.iter().any(|lexeme| named(lexeme, &CALLS)) {
        return last.unwrap_or(0);
    }
    // Without a call, the expressions at the end are what the script asks about its ideal.
    let changes = statements.iter().rposition(|statement| !matches!(statement.action, Action::Show(_) | Action::Quit));
    let end = statements.get(changes.map_or(0, |last| last + 1)).map_or(usize::MAX, |first| first.at.saturating_sub(1));
    end.max(last.unwrap_or(0))
}

fn only_ideal(evaluator: &Evaluator, end: usize) -> Parsed<Case> {
    let ideals: Vec<_> = evaluator.names.visible().filter(|(_, slot)| slot.kind == "ideal").collect();
    match ideals[..] {
        [(_, slot)] => calls::plain(evaluator.site(end), &slot.value),
        _ => fault(
            end,
            format!(
                "the script declares {} ideals; declare one, or name the one to use in a call such as grobcov(F);",
                ideals.len()
            ),
        ),
    }
}

/// One part for each call. If the script cannot be run to its end, a last part says why.
pub fn read(source: &Source) -> Vec<Part<Case>> {
    let (lexemes, at) = (lexemes(&source.text), Cell::new(0));
    let statements = parser::parse(&lexemes);
    let mut machine = Machine::new(horizon(&lexemes, &statements), &at);
    let last = within_budget(EXTRA_BUDGET, &at, || {
        machine.run(&statements)?;
        let evaluator = &machine.evaluator;
        evaluator.calls.is_empty().then(|| only_ideal(evaluator, source.text.trim_end().len())).transpose()
    });
    let Evaluator { calls, notes, .. } = machine.evaluator;
    let notes: Vec<String> = notes.take().into_iter().map(|note| source.locate(note).to_string()).collect();
    let part = |label: String, case: Parsed<Case>| Part {
        label,
        case: case.map(|case| Case { notes: notes.clone(), ..case }).map_err(|fault| source.locate(fault)),
    };
    let line = |at: usize| source.text[..at].matches('\n').count() + 1;
    let mut parts: Vec<Part<Case>> =
        calls.into_iter().map(|call| part(format!("{} in line {}", call.name, line(call.at)), call.case)).collect();
    parts.extend(last.transpose().map(|case| part("the script".to_owned(), case)));
    parts
}
