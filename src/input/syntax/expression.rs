//! The syntax of formulas: sums, products (also by juxtaposition), powers and calls.

use super::lexer::{Token, Vocabulary, has_corners, tokens};
use super::lists::enclosed;
use super::source::{Parsed, Text, fault};
use crate::algebra::poly::Int;

pub const MAX_NESTING: usize = 200;
const MAX_FORMULA_BYTES: usize = 1 << 20;

#[derive(Clone, Debug)]
pub struct Expr {
    pub at: usize,
    pub node: Node,
}

#[derive(Clone, Debug)]
pub enum Node {
    Number(Int, Int),
    Name(String),
    Call(String, Vec<Expr>),
    /// Terms, each with whether it is subtracted.
    Sum(Vec<(bool, Expr)>),
    /// Factors, each with whether it divides.
    Product(Vec<(bool, Expr)>),
    Power(Box<Expr>, Box<Expr>),
}

/// `left = right` as `left - right`, or a lone expression.
pub struct Relation {
    pub difference: Expr,
    /// `=`, `≠` or a sign of order, and its offset.
    pub sign: Option<(char, usize)>,
}

/// SymPy's names for relations.
const RELATIONS: [(&str, char); 6] = [("Eq", '='), ("Ne", '≠'), ("Lt", '<'), ("Gt", '>'), ("Le", '≤'), ("Ge", '≥')];

/// The opposite of the relation in `text`, which starts at `start`. Blanks keep the offsets.
fn parse_denial(text: &str, start: usize, vocabulary: &dyn Vocabulary) -> Parsed<Relation> {
    let rest = Text::new(&text[start..], start);
    let inner = enclosed(&rest).unwrap_or(rest);
    let mut relations = parse_plain(&(" ".repeat(inner.at(0)) + &inner.value), vocabulary)?;
    let pairs = [('=', '≠'), ('<', '≥'), ('>', '≤')].into_iter().flat_map(|(a, b)| [(a, b), (b, a)]);
    match (relations.pop(), relations.is_empty()) {
        (Some(Relation { difference, sign: Some((sign, at)) }), true) => {
            let opposite = pairs.into_iter().find(|(own, _)| *own == sign).map(|(_, opposite)| (opposite, at));
            Ok(Relation { difference, sign: opposite })
        }
        _ => fault(start, "only one relation can be denied, as in ~(x > 0)"),
    }
}

/// One relation for each sign of a chain such as `0 < x ≤ 1`.
pub fn parse_relations(text: &str, vocabulary: &dyn Vocabulary) -> Parsed<Vec<Relation>> {
    match text.trim_start().strip_prefix(['~', '¬']) {
        Some(rest) => Ok(vec![parse_denial(text, text.len() - rest.len(), vocabulary)?]),
        None => parse_plain(text, vocabulary),
    }
}

fn parse_plain(text: &str, vocabulary: &dyn Vocabulary) -> Parsed<Vec<Relation>> {
    let mut parser = Parser::new(text, vocabulary)?;
    let relation = |sign: char, at: usize, left: Expr, right: Expr| Relation {
        difference: Expr { at, node: Node::Sum(vec![(false, left), (true, right)]) },
        sign: Some((sign, at)),
    };
    let (mut left, mut relations) = (parser.sum()?, Vec::new());
    if let (Node::Call(name, sides), Token::End) = (&left.node, parser.peek(0))
        && let (Some((_, sign)), 1 | 2) = (RELATIONS.iter().find(|(own, _)| own == name), sides.len())
        && (vocabulary.is_ordered() || "=≠".contains(*sign))
    {
        let right = sides.get(1).cloned().unwrap_or(Expr { at: left.at, node: Node::Number(Int::ZERO, Int::ONE) });
        return Ok(vec![relation(*sign, left.at, sides[0].clone(), right)]);
    }
    while let (Token::Sign(sign @ ('=' | '≠' | '<' | '>' | '≤' | '≥')), at) = parser.tokens[parser.next] {
        let is_unequal = |own: &Relation| matches!(own.sign, Some(('≠', _)));
        if relations.last().is_some_and(|last| !vocabulary.is_ordered() || sign == '≠' || is_unequal(last)) {
            break;
        }
        parser.next += 1;
        let right = parser.sum()?;
        relations.push(relation(sign, at, std::mem::replace(&mut left, right.clone()), right));
    }
    parser.end()?;
    Ok(if relations.is_empty() { vec![Relation { difference: left, sign: None }] } else { relations })
}

/// For a vocabulary that is not ordered.
pub fn parse_relation(text: &str, vocabulary: &dyn Vocabulary) -> Parsed<Relation> {
    Ok(parse_relations(text, vocabulary)?.remove(0))
}

/// An expression, and those that follow it with the sign before each, as in `a = b < c`.
pub fn parse_chain(text: &str, vocabulary: &dyn Vocabulary) -> Parsed<(Expr, Vec<(char, Expr)>)> {
    let mut parser = Parser::new(text, vocabulary)?;
    let (first, mut rest) = (parser.ratio()?, Vec::new());
    while let Token::Sign(sign @ ('=' | '≠' | '<' | '>' | '≤' | '≥' | '⊥' | '∥' | '≅' | '∼' | '∈')) = *parser.peek(0)
    {
        parser.next += 1;
        rest.push((sign, parser.ratio()?));
    }
    parser.end().map(|()| (first, rest))
}

fn call(at: usize, name: &str, argument: Expr) -> Expr {
    Expr { at, node: Node::Call(name.to_owned(), vec![argument]) }
}

struct Parser<'a> {
    tokens: Vec<(Token, usize)>,
    next: usize,
    depth: usize,
    /// Whether a `|` after a term would close an absolute value.
    is_barred: bool,
    vocabulary: &'a dyn Vocabulary,
}

impl<'a> Parser<'a> {
    fn new(text: &str, vocabulary: &'a dyn Vocabulary) -> Parsed<Self> {
        if text.len() > MAX_FORMULA_BYTES && !vocabulary.is_unlimited() {
            return fault(0, "this formula is longer than the limit of 1 MiB; name a part of it with a new variable");
        }
        Ok(Parser { tokens: tokens(text, vocabulary)?, next: 0, depth: 0, is_barred: false, vocabulary })
    }

    fn end(&self) -> Parsed<()> {
        match self.peek(0) {
            Token::End => Ok(()),
            Token::Sign(')' | ']') => fault(self.at(), "this bracket closes nothing; remove it or open one before"),
            Token::Sign('=' | '≠' | '<' | '>' | '≤' | '≥') => {
                fault(self.at(), "one entry holds one such relation; write this as two entries")
            }
            _ => self.misplaced("an operator"),
        }
    }

    fn peek(&self, ahead: usize) -> &Token {
        self.tokens.get(self.next + ahead).map_or(&Token::End, |(token, _)| token)
    }

    fn at(&self) -> usize {
        self.tokens[self.next].1
    }

    fn eat(&mut self, sign: char) -> bool {
        let found = *self.peek(0) == Token::Sign(sign);
        self.next += usize::from(found);
        found
    }

    fn misplaced<T>(&self, expected: &str) -> Parsed<T> {
        let after_number = self.next > 0 && matches!(self.tokens[self.next - 1].0, Token::Number(..));
        let message = match (self.peek(0), self.peek(1)) {
            (Token::Sign(','), Token::Number(..)) if after_number && self.tokens[self.next + 1].1 == self.at() + 1 => {
                "a comma in a number is ambiguous; write a decimal point (0.5), and no thousands separator".to_owned()
            }
            (Token::Sign(','), _) => "a comma separates entries; give each its own quotes, or write [f, g]".to_owned(),
            (Token::End, _) => format!("the formula ends where {expected} should follow"),
            (Token::Number(..), _) => {
                "a number follows without an operator; write `*` for a product or `^` for a power".to_owned()
            }
            (Token::Sign('⫽'), _) => format!("expected {expected}, but found `//`"),
            (Token::Sign(sign), _) => format!("expected {expected}, but found `{sign}`"),
            (Token::Name(name), _) => format!("expected {expected}, but found `{name}`"),
        };
        fault(self.at(), message)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            return fault(self.at(), format!("the formula is nested more than {MAX_NESTING} deep, which is the limit"));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// What stands between bars or brackets.
    fn enclosed(&mut self, is_barred: bool) -> Parsed<Expr> {
        let outer = std::mem::replace(&mut self.is_barred, is_barred);
        self.nested(Self::ratio).inspect(|_| self.is_barred = outer)
    }

    /// `a : b : c` is a call of `:`.
    fn ratio(&mut self) -> Parsed<Expr> {
        let (at, mut parts) = (self.at(), vec![self.sum()?]);
        while self.eat(':') {
            parts.push(self.sum()?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Expr { at, node: Node::Call(":".to_owned(), parts) } })
    }

    /// Whether `[ABC]` comes next.
    fn is_area(&self) -> bool {
        self.vocabulary.is_scholastic()
            && matches!([0, 1, 2].map(|ahead| self.peek(ahead)), [Token::Sign('['), Token::Name(name), Token::Sign(']')] if has_corners(name) && !self.vocabulary.is_whole_name(name))
    }

    fn sum(&mut self) -> Parsed<Expr> {
        let (at, mut terms) = (self.at(), vec![(false, self.product()?)]);
        while let Token::Sign(sign @ ('+' | '-')) = *self.peek(0) {
            self.next += 1;
            terms.push((sign == '-', self.product()?));
        }
        Ok(if terms.len() == 1 { terms.remove(0).1 } else { Expr { at, node: Node::Sum(terms) } })
    }

    fn product(&mut self) -> Parsed<Expr> {
        let (at, mut factors) = (self.at(), vec![(false, self.fraction()?)]);
        loop {
            let divides = self.eat('/');
            let opens = |token: &Token, is_barred: bool| {
                matches!(token, Token::Name(_) | Token::Sign('(' | '[' | '∠' | '∡' | '√' | '∛'))
                    || *token == Token::Sign('|') && !is_barred
            };
            if !divides && !self.eat('*') && !opens(self.peek(0), self.is_barred) {
                return Ok(if factors.len() == 1 {
                    factors.remove(0).1
                } else {
                    Expr { at, node: Node::Product(factors) }
                });
            }
            factors.push((divides, self.fraction()?));
        }
    }

    /// `//` binds more tightly than `/`.
    fn fraction(&mut self) -> Parsed<Expr> {
        let value = self.signed()?;
        if !self.eat('⫽') {
            return Ok(value);
        }
        Ok(Expr { at: value.at, node: Node::Product(vec![(false, value), (true, self.signed()?)]) })
    }

    fn signed(&mut self) -> Parsed<Expr> {
        let (at, mut negative) = (self.at(), false);
        while let Token::Sign(sign @ ('+' | '-')) = *self.peek(0) {
            self.next += 1;
            negative ^= sign == '-';
        }
        let mut value = self.atom()?;
        if self.eat('°') {
            value = call(value.at, "degrees", value);
        }
        if self.eat('^') {
            value = Expr { at: value.at, node: Node::Power(Box::new(value), Box::new(self.nested(Self::signed)?)) };
        }
        Ok(if negative { Expr { at, node: Node::Sum(vec![(true, value)]) } } else { value })
    }

    fn close(&mut self, opened: usize) -> Parsed<()> {
        let (closing, at) = (if self.tokens[opened].0 == Token::Sign('(') { ')' } else { ']' }, self.tokens[opened].1);
        if *self.peek(0) == Token::End {
            return fault(at, format!("this bracket is never closed; add `{closing}`"));
        }
        if self.eat(closing) { Ok(()) } else { self.misplaced(&format!("`{closing}`")) }
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let (start, at) = (self.next, self.at());
        let node = match self.peek(0).clone() {
            Token::Number(numerator, denominator) => Node::Number(numerator, denominator),
            Token::Name(name) if self.is_bare_function(&name) => {
                self.next += 1;
                return self.nested(|this| this.trigonometric(at, &name));
            }
            Token::Sign(sign @ ('∠' | '∡')) => {
                self.next += 1;
                let name = if sign == '∠' { "measure" } else { "angle" };
                if *self.peek(0) == Token::Sign('(') {
                    return Ok(Expr { at, node: self.after_name(name.to_owned())? });
                }
                return Ok(call(at, name, self.points()?));
            }
            Token::Sign('△') => {
                self.next += 1;
                return self.points();
            }
            Token::Sign(sign @ ('√' | '∛')) => {
                self.next += 1;
                if let (Token::Name(name), Token::Sign('^')) = (self.peek(0), self.peek(1)) {
                    return fault(at, format!("this is ambiguous; write {sign}({name}^…) or ({sign}{name})^…"));
                }
                return Ok(call(at, if sign == '√' { "sqrt" } else { "cbrt" }, self.nested(Self::atom)?));
            }
            Token::Sign('|') => {
                self.next += 1;
                let inner = self.enclosed(true)?;
                return if self.eat('|') { Ok(call(at, "abs", inner)) } else { self.misplaced("`|`") };
            }
            Token::Name(name) => {
                self.next += 1;
                return Ok(Expr { at, node: self.after_name(name)? });
            }
            _ if self.is_area() => {
                self.next += 1;
                Node::Call("unsigned_area".to_owned(), vec![self.points()?])
            }
            Token::Sign('(' | '[') => {
                self.next += 1;
                let mut inner = self.enclosed(false)?;
                if self.vocabulary.is_function("point") && self.eat(',') {
                    inner = Expr { at, node: Node::Call("point".to_owned(), vec![inner, self.nested(Self::sum)?]) };
                }
                return self.close(start).map(|()| inner);
            }
            _ => return self.misplaced("a number, a name or `(`"),
        };
        self.next += 1;
        Ok(Expr { at, node })
    }

    fn points(&mut self) -> Parsed<Expr> {
        let Token::Name(name) = self.peek(0).clone() else { return self.misplaced("the names of points") };
        self.next += 1;
        Ok(Expr { at: self.tokens[self.next - 1].1, node: Node::Name(name) })
    }

    /// Whether this is the start of `sin ∠A` or `cos² 30°`.
    fn is_bare_function(&self, name: &str) -> bool {
        self.vocabulary.is_geometric()
            && matches!(name, "sin" | "cos" | "tan" | "cot")
            && !self.vocabulary.is_declared(name)
            && !matches!(self.peek(1), Token::Sign('(' | '['))
    }

    fn trigonometric(&mut self, at: usize, name: &str) -> Parsed<Expr> {
        let raised = self.eat('^').then(|| self.signed()).transpose()?;
        let mut argument = self.atom()?;
        if self.eat('°') {
            argument = call(argument.at, "degrees", argument);
        } else if let (Node::Number(..), Token::Sign('∠' | '∡')) = (&argument.node, self.peek(0)) {
            argument = Expr { at: argument.at, node: Node::Product(vec![(false, argument), (false, self.atom()?)]) };
        }
        if let (Token::Sign('/'), Token::Number(..), Node::Call(..)) = (self.peek(0), self.peek(1), &argument.node) {
            return fault(self.at(), format!("this is ambiguous; write {name}(∠A/2) or {name}(∠A)/2"));
        }
        let value = call(at, name, argument);
        Ok(raised.into_iter().fold(value, |base, raised| Expr { at, node: Node::Power(base.into(), raised.into()) }))
    }

    fn after_name(&mut self, name: String) -> Parsed<Node> {
        if !matches!(self.peek(0), Token::Sign('(' | '[')) {
            return Ok(Node::Name(name));
        }
        let is_number = matches!(&name[..], "Rational" | "Integer") && !self.vocabulary.is_declared(&name);
        if !self.vocabulary.is_function(&name) && !is_number {
            let (indexed, length) = self.indexed(&name);
            if length > 0 && (self.vocabulary.is_declared(&indexed) || !self.vocabulary.is_declared(&name)) {
                self.next += length;
                return Ok(Node::Name(indexed));
            }
            if self.vocabulary.is_declared(&name) {
                return Ok(Node::Name(name));
            }
        }
        let (opened, mut arguments) = (self.next, Vec::new());
        self.next += 1;
        while !matches!(self.peek(0), Token::Sign(')' | ']')) && (arguments.is_empty() || self.eat(',')) {
            arguments.push(self.enclosed(false)?);
        }
        self.close(opened)?;
        Ok(match (&name[..], arguments.len()) {
            (_, 1) | ("Rational", 2) if is_number => Node::Product([false, true].into_iter().zip(arguments).collect()),
            _ => Node::Call(name, arguments),
        })
    }

    /// `x(1)` and `x[1]` as `x1`, `x(1)(2)` and `x[1,2]` as `x1_2`; and the tokens that this takes.
    fn indexed(&self, name: &str) -> (String, usize) {
        let (mut found, mut indices, mut length) = ((name.to_owned(), 0), Vec::new(), 0);
        while let (Token::Sign('(' | '[' | ','), Token::Number(index, Int::Small(1))) =
            (self.peek(length), self.peek(length + 1))
        {
            if *self.peek(length) == Token::Sign(',') && length == found.1 || indices.len() == 8 {
                break;
            }
            indices.push(index.to_string());
            length += 2;
            if matches!(self.peek(length), Token::Sign(')' | ']')) {
                length += 1;
                let joint = if name.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
                found = (format!("{name}{joint}{}", indices.join("_")), length);
            } else if *self.peek(length) != Token::Sign(',') {
                break;
            }
        }
        found
    }
}
