//! Sets of parameter values, for programs and for people.

use indexmap::IndexMap;

use super::spelling::relation;
use crate::algebra::poly::{Names, Poly};
use crate::algebra::real::RealNumber;
use crate::report::AlgebraicNumber;
use crate::systems::solve::{Classification, Decomposition, End, Formula, Interval, Label, Number, Signs, intervals};

/// A longer polynomial is written once, and has a symbol.
const LONG_BYTES: usize = 60;

/// Alternatives, each a list of relations that all hold.
pub type When = Vec<Vec<String>>;

/// Writes the sets of a classification.
pub struct Ranges<'a> {
    found: &'a Classification,
    names: &'a Names,
    digits: usize,
    /// For one real parameter.
    intervals: Option<Vec<Interval>>,
    /// The irrational ends so far, by their symbols.
    pub numbers: IndexMap<String, AlgebraicNumber>,
    unnamed: Vec<RealNumber>,
    /// The long polynomials so far, by their symbols.
    pub polynomials: IndexMap<String, String>,
}

impl<'a> Ranges<'a> {
    pub fn new(decomposition: &'a Decomposition, found: &'a Classification, digits: usize) -> Self {
        let (system, numbers, unnamed) = (decomposition.system(), IndexMap::new(), Vec::new());
        let is_line = system.is_real && system.space.parameters.vars.len() == 1 && found.stop.is_none();
        let intervals = is_line.then(|| intervals(decomposition, &found.table));
        let (names, polynomials) = (&system.space.names, IndexMap::new());
        let mut ranges = Ranges { found, names, digits, intervals, numbers, unnamed, polynomials };
        // Symbols are numbered from left to right.
        let shown = ranges.intervals.iter().flatten().filter(|own| own.label != Label::Other);
        for end in shown.flat_map(|own| own.ends.iter().flatten().cloned()).collect::<Vec<End>>() {
            ranges.symbol(&end.number);
        }
        ranges
    }

    fn formula(&self, label: Label) -> Formula {
        self.found.formulas.iter().filter(|(own, _)| *own == label).flat_map(|(_, formula)| formula.clone()).collect()
    }

    /// With atoms `POLYNOMIAL RELATION 0`.
    pub fn when(&self, label: Label) -> When {
        let atom = |(factors, signs): &(Vec<Poly>, Signs)| {
            let product = factors[1..].iter().fold(factors[0].clone(), |all, own| &all * own);
            format!("{} {} 0", self.names.show(&product), signs.relation())
        };
        let settled = self.found.unsettled.iter().map(|poly| atom(&(vec![poly.clone()], Signs::NONZERO)));
        self.formula(label).iter().map(|clause| clause.iter().map(atom).chain(settled.clone()).collect()).collect()
    }

    fn free_letter(&self, mut letters: impl Iterator<Item = char>) -> char {
        letters.find(|letter| !self.names.all().iter().any(|name| name.starts_with(*letter))).unwrap_or('ϑ')
    }

    fn symbol(&mut self, number: &RealNumber) -> String {
        let symbol = number.in_radicals().unwrap_or_else(|| {
            let is_same =
                |own: &RealNumber| own.poly.descending() == number.poly.descending() && own.rank == number.rank;
            let place = self.unnamed.iter().position(is_same).unwrap_or(self.unnamed.len());
            self.unnamed.extend((place == self.unnamed.len()).then(|| number.clone()));

            format!("{}{}", self.free_letter('α'..='ω'), place + 1)
        });
        if number.as_rational().is_none() && !self.numbers.contains_key(&symbol) {
            self.numbers
                .insert(symbol.clone(), AlgebraicNumber::new(Number::real(number, self.digits), &self.names.all()[0]));
        }
        symbol
    }

    fn interval(&mut self, ends: &[Option<End>; 2]) -> Vec<String> {
        let name = self.names.all()[0].clone();
        let sign = |end: &End, [open, closed]: [char; 2]| if end.is_included { closed } else { open };
        vec![match ends.each_ref().map(|end| end.as_ref().map(|end| (self.symbol(&end.number), end))) {
            [None, None] => return Vec::new(),
            [Some((low, _)), Some((high, _))] if low == high => format!("{name} = {low}"),
            [Some((low, end)), None] => format!("{name} {} {low}", sign(end, ['>', '≥'])),
            [None, Some((high, end))] => format!("{name} {} {high}", sign(end, ['<', '≤'])),
            [Some((low, left)), Some((high, right))] => {
                format!("{low} {} {name} {} {high}", sign(left, ['<', '≤']), sign(right, ['<', '≤']))
            }
        }]
    }

    /// A condition, with a symbol for each long factor.
    fn relation(&mut self, factors: &[Poly], signs: Signs) -> String {
        let (long, short): (Vec<Poly>, Vec<Poly>) =
            factors.iter().cloned().partition(|own| self.names.show(own).len() > LONG_BYTES);
        if long.is_empty() {
            return relation(self.names, factors, signs);
        }
        let letter = self.free_letter('F'..='Z');
        let mut symbol = |poly: &Poly| {
            let text = self.names.show(poly);
            let place = self.polynomials.values().position(|own| *own == text).unwrap_or(self.polynomials.len());
            let symbol = format!("{letter}{}", place + 1);
            self.polynomials.insert(symbol.clone(), text);
            symbol
        };
        let factors: Vec<String> =
            short.iter().map(|own| format!("({})", self.names.show(own))).chain(long.iter().map(&mut symbol)).collect();
        format!("{} {} 0", factors.join("*"), signs.symbol())
    }

    fn factored(&mut self, label: Label) -> When {
        let mut alternatives = Vec::new();
        for clause in self.formula(label) {
            let is_apart = |signs| signs == Signs::NONZERO || signs == Signs::ZERO && clause.len() == 1;
            let parts = clause.iter().flat_map(|(factors, signs)| {
                factors.chunks(if is_apart(*signs) { 1 } else { factors.len() }).map(|part| (part, *signs))
            });
            let atoms: Vec<String> = parts.map(|(part, signs)| self.relation(part, signs)).collect();
            match &clause[..] {
                [(_, Signs::ZERO)] => alternatives.extend(atoms.into_iter().map(|own| vec![own])),
                _ => alternatives.push(atoms),
            }
        }
        alternatives
    }

    /// As intervals for one real parameter, and otherwise factored.
    pub fn text(&mut self, label: Label) -> When {
        let Some(all) = &self.intervals else { return self.factored(label) };
        let own: Vec<[Option<End>; 2]> =
            all.iter().filter(|own| own.label == label).map(|own| own.ends.clone()).collect();
        let mut gap = |pair: &[[Option<End>; 2]]| {
            let [left, right] = [pair[0][1].as_ref()?, pair[1][0].as_ref()?].map(|end| self.symbol(&end.number));
            (left == right).then(|| format!("{} ≠ {left}", self.names.all()[0]))
        };
        let gaps: Option<Vec<String>> = own.windows(2).map(&mut gap).collect();
        match (gaps, &own[..]) {
            (Some(gaps), [[None, _], .., [_, None]]) => vec![gaps],
            _ => own.iter().map(|ends| self.interval(ends)).collect(),
        }
    }
}

impl AlgebraicNumber {
    pub(super) fn new(number: Number, name: &str) -> AlgebraicNumber {
        let names = Names::new(vec![name.to_owned(); number.minimal.ring().next_var()]);
        AlgebraicNumber { exact: number.exact, decimal: number.decimal, root_of: names.show(&number.minimal) }
    }
}
