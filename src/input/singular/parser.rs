//! The grammar of scripts, with Singular's precedences.

use super::lexer::{Lexeme, Token};
use super::tree::{Action, Expr, Node, RingDeclaration, Statement};
use crate::input::syntax::expression::MAX_NESTING;
use crate::input::syntax::source::{Parsed, fault};

pub const TYPES: [&str; 17] = [
    "int",
    "bigint",
    "number",
    "poly",
    "ideal",
    "matrix",
    "list",
    "def",
    "string",
    "intvec",
    "intmat",
    "bigintmat",
    "vector",
    "module",
    "map",
    "link",
    "resolution",
];

/// Binary operators, the loosest first. `and` and `or` bind equally.
const LEVELS: [&[&str]; 6] = [
    &["and", "or", "&&", "||"],
    &["==", "!=", "<>"],
    &["<", ">", "<=", ">="],
    &[".."],
    &["+", "-"],
    &["*", "/", "%", "div", "mod"],
];

pub fn parse(lexemes: &[Lexeme]) -> Vec<Statement> {
    let mut parser = Parser { lexemes, next: 0, depth: 0 };
    let mut statements = Vec::new();
    while *parser.peek(0) != Token::End {
        statements.push(parser.statement());
    }
    statements
}

struct Parser<'a> {
    lexemes: &'a [Lexeme],
    next: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> &'a Token {
        self.lexemes.get(self.next + ahead).map_or(&Token::End, |lexeme| &lexeme.token)
    }

    fn at(&self) -> usize {
        self.lexemes[self.next].at
    }

    fn sees(&self, wanted: &str) -> bool {
        matches!(self.peek(0), Token::Sign(sign) if *sign == wanted)
            || matches!(self.peek(0), Token::Name(name) if name == wanted)
    }

    fn eat(&mut self, wanted: &str) -> bool {
        let found = self.sees(wanted);
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, wanted: &str) -> Parsed<()> {
        if self.eat(wanted) { Ok(()) } else { self.misplaced(&format!("`{wanted}`")) }
    }

    fn misplaced<T>(&self, expected: &str) -> Parsed<T> {
        let message = match self.peek(0) {
            Token::Unreadable(cause) => cause.clone(),
            Token::End => format!("the script ends where {expected} should follow"),
            Token::Sign(sign) => format!("expected {expected}, but found `{sign}`"),
            Token::Name(name) => format!("expected {expected}, but found `{name:.60}`"),
            _ => format!("expected {expected} before this"),
        };
        fault(self.at(), message)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            return fault(self.at(), format!("the script is nested more than {MAX_NESTING} deep, which is the limit"));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn statement(&mut self) -> Statement {
        let (start, at) = (self.next, self.at());
        let action = self.nested(Self::action).unwrap_or_else(|fault| {
            self.next = start;
            self.skip_statement();
            self.next = self.next.max(start + 1);
            Action::Unreadable(fault)
        });
        Statement { at, action }
    }

    /// Goes past the next `;` outside braces, or the next block.
    fn skip_statement(&mut self) {
        let mut open = 0usize;
        while *self.peek(0) != Token::End && !(open == 0 && self.sees("}")) {
            open = open + usize::from(self.sees("{")) - usize::from(self.sees("}"));
            let ends = open == 0 && (self.sees(";") || self.sees("}"));
            self.next += 1;
            if ends {
                return;
            }
        }
    }

    fn block(&mut self) -> Parsed<Vec<Statement>> {
        let (opened, mut statements) = (self.at(), Vec::new());
        self.expect("{")?;
        while !self.eat("}") {
            if *self.peek(0) == Token::End {
                return fault(opened, "this brace is never closed; add `}`");
            }
            statements.push(self.statement());
        }
        Ok(statements)
    }

    fn condition(&mut self) -> Parsed<Expr> {
        self.expect("(")?;
        let condition = self.expression()?;
        self.expect(")").map(|()| condition)
    }

    fn action(&mut self) -> Parsed<Action> {
        let at = self.at();
        if self.sees("example") && *self.peek(1) == Token::Sign("{") {
            self.next += 1;
        }
        Ok(if self.sees("{") {
            Action::Block(self.block()?)
        } else if self.eat(";") {
            Action::Block(Vec::new())
        } else if self.eat("$") {
            Action::Quit
        } else if self.eat("if") {
            Action::If(self.condition()?, self.block()?, if self.eat("else") { self.block()? } else { Vec::new() })
        } else if self.eat("while") {
            Action::While(self.condition()?, self.block()?, None)
        } else if self.eat("for") {
            self.expect("(")?;
            let start = Statement { at, action: self.simple(";")? };
            let condition = self.expression()?;
            self.expect(";")?;
            let step = Statement { at: self.at(), action: self.simple(")")? };
            Action::Block(vec![
                start,
                Statement { at, action: Action::While(condition, self.block()?, Some(step.into())) },
            ])
        } else if self.sees("proc") || self.eat("static") {
            self.procedure()?
        } else if self.sees("<") {
            return fault(at, "`<` reads another file, which Orthic does not do; paste its text here");
        } else {
            self.simple(";")?
        })
    }

    fn procedure(&mut self) -> Parsed<Action> {
        self.expect("proc")?;
        let Token::Name(name) = self.peek(0) else { return self.misplaced("a name") };
        self.skip_statement();
        if self.sees("example") {
            self.skip_statement();
        }
        Ok(Action::Procedure(name.clone()))
    }

    /// A statement without a block, up to `end`.
    fn simple(&mut self, end: &str) -> Parsed<Action> {
        let at = self.at();
        let action = match (self.peek(0), self.peek(1)) {
            _ if self.sees(end) => Action::Block(Vec::new()),
            (Token::Name(word), Token::Text(_)) if word == "LIB" => {
                self.next += 2;
                Action::Block(Vec::new())
            }
            _ if self.eat("quit") || self.eat("exit") => Action::Quit,
            _ if self.eat("break") => Action::Break,
            _ if self.eat("continue") => Action::Continue,
            _ if self.eat("kill") => Action::Kill(self.members()?),
            _ if self.eat("setring") => Action::SetRing(self.expression()?),
            _ if self.eat("ring") => Action::Ring(self.ring()?),
            (Token::Name(word), Token::Name(_)) if TYPES.contains(&&word[..]) => {
                self.next += 1;
                Action::Declare(word.clone(), self.list()?, if self.eat("=") { self.list()? } else { Vec::new() })
            }
            (Token::Name(word), Token::Name(next)) if !LEVELS.iter().any(|level| level.contains(&&next[..])) => {
                return fault(at, format!("`{word:.60}` is not understood, and could change the system; remove it"));
            }
            _ => match self.list()? {
                targets if self.eat("=") => Action::Assign(targets, self.list()?),
                mut only if only.len() == 1 && self.eat("++") => Action::Count(only.remove(0), 1),
                mut only if only.len() == 1 && self.eat("--") => Action::Count(only.remove(0), -1),
                shown => Action::Show(shown),
            },
        };
        if *self.peek(0) != Token::End || end != ";" {
            self.expect(end)?;
        }
        Ok(action)
    }

    fn ring(&mut self) -> Parsed<RingDeclaration> {
        let name = self.primary()?;
        if !self.eat("=") {
            return fault(name.at, "a ring without `=` has characteristic 32003; only characteristic 0 is supported");
        }
        let members = |expr: Expr| if let Node::Group(members) = expr.node { members } else { vec![expr] };
        let mut parts = self.list()?.into_iter();
        match (parts.next(), parts.next(), parts.next(), parts.next()) {
            (Some(Expr { node: Node::Index(field, variables), .. }), None, ..) => {
                Ok(RingDeclaration { name, field: members(*field), variables, order: Vec::new() })
            }
            (Some(field), Some(variables), Some(order), None) => Ok(RingDeclaration {
                name,
                field: members(field),
                variables: members(variables),
                order: members(order),
            }),
            _ => fault(name.at, "expected a field, variables and an order, as in ring R = (0,a,b),(x,y),dp;"),
        }
    }

    fn list(&mut self) -> Parsed<Vec<Expr>> {
        let mut list = vec![self.expression()?];
        while self.eat(",") {
            list.push(self.expression()?);
        }
        Ok(list)
    }

    /// A list that may stand in parentheses.
    fn members(&mut self) -> Parsed<Vec<Expr>> {
        if self.eat("(") { self.enclosed(")") } else { self.list() }
    }

    fn enclosed(&mut self, closing: &str) -> Parsed<Vec<Expr>> {
        let list = if self.sees(closing) { Vec::new() } else { self.list()? };
        self.expect(closing).map(|()| list)
    }

    fn expression(&mut self) -> Parsed<Expr> {
        self.nested(|parser| parser.level(0))
    }

    fn level(&mut self, level: usize) -> Parsed<Expr> {
        let operand =
            |parser: &mut Self| if level + 1 == LEVELS.len() { parser.unary() } else { parser.level(level + 1) };
        let (first, mut rest) = (operand(self)?, Vec::new());
        while let Some(operator) = LEVELS[level]
            .iter()
            .find(|operator| self.eat(operator))
            .or_else(|| (level + 1 == LEVELS.len() && self.is_juxtaposed()).then_some(&"*"))
        {
            rest.push((*operator, operand(self)?));
        }
        Ok(chain(first, rest))
    }

    /// `2(x + 1)` is no Singular, but can only be a product. Across lines it is more likely a lost comma.
    fn is_juxtaposed(&self) -> bool {
        let starts_factor = match self.peek(0) {
            Token::Name(name) => !LEVELS[0].contains(&&name[..]) && !TYPES.contains(&&name[..]),
            other => *other == Token::Sign("("),
        };
        starts_factor && !self.lexemes[self.next].starts_line
    }

    fn unary(&mut self) -> Parsed<Expr> {
        let at = self.at();
        if let Some(operator) = ["-", "+", "not", "!"].into_iter().find(|operator| self.eat(operator)) {
            return Ok(Expr { at, node: Node::Unary(operator, self.nested(Self::unary)?.into()) });
        }
        let (base, mut exponents) = (self.indexed()?, Vec::new());
        while self.eat("^") || self.eat("**") {
            exponents.push(("^", if self.sees("-") { self.unary()? } else { self.indexed()? }));
        }
        Ok(chain(base, exponents))
    }

    fn indexed(&mut self) -> Parsed<Expr> {
        let base = self.primary()?;
        self.indices_after(base)
    }

    fn indices_after(&mut self, base: Expr) -> Parsed<Expr> {
        if !self.eat("[") {
            return Ok(base);
        }
        let indexed = Expr { at: base.at, node: Node::Index(base.into(), self.enclosed("]")?) };
        self.nested(|parser| parser.indices_after(indexed))
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let (at, token) = (self.at(), self.peek(0));
        if !matches!(
            token,
            Token::Integer(_) | Token::Monomial(..) | Token::Text(_) | Token::Name(_) | Token::Sign("(")
        ) {
            return self.misplaced("a number, a name or `(`");
        }
        self.next += 1;
        let node = match token.clone() {
            Token::Integer(value) => Node::Integer(value),
            Token::Monomial(numerator, denominator, letters) => Node::Monomial(numerator, denominator, letters),
            Token::Text(text) => Node::Text(text),
            Token::Name(name) => {
                let mut groups = Vec::new();
                while self.eat("(") {
                    groups.push(self.enclosed(")")?);
                }
                Node::Name(name, groups)
            }
            _ => Node::Group(self.enclosed(")")?),
        };
        Ok(Expr { at, node })
    }
}

fn chain(first: Expr, rest: Vec<(&'static str, Expr)>) -> Expr {
    if rest.is_empty() { first } else { Expr { at: first.at, node: Node::Chain(first.into(), rest) } }
}
