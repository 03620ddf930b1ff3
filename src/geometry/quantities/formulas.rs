//! The formulas among numbers, solved for the first where that is possible.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::algebra::factor::factor;
use crate::algebra::poly::{Names, Poly};
use crate::algebra::real::{Ball, Fine, value_at};
use crate::geometry::circuit::Circuit;
use crate::geometry::figures::{Checked, Depth, Effort, Example, Figures, Question, Related, Truth, all_vanish, check};
use crate::geometry::language::{Construction, Kind, Node, Term};
use crate::geometry::verdict::Wording;
use crate::geometry::words::{Writer, spoken};

pub struct Formula {
    /// An expanded polynomial that vanishes.
    pub equation: String,
    pub words: String,
    pub statement: Term,
    /// If it holds only in some figures, words for those.
    pub part: Option<String>,
    pub figure: Example,
}

struct Solver<'a> {
    figures: &'a Figures,
    family: &'a Related,
    names: &'a [Term],
    /// For each number, whether its step makes it never negative.
    is_size: &'a [bool],
    /// The numbers in the figure of that family.
    values: Vec<Fine>,
}

/// A number times powers, as one fraction.
fn fraction(scale: &BigRational, powers: &[(Term, i32)]) -> Term {
    let side = |number: &BigInt, sign: i32| {
        let own = powers
            .iter()
            .filter(|(_, power)| power * sign > 0)
            .map(|(own, power)| own.clone().raised(power.unsigned_abs()));
        Vec::from_iter((!number.abs().is_one()).then(|| Term::whole(number.abs())).into_iter().chain(own))
    };
    Term::quotient(side(scale.numer(), 1), side(scale.denom(), -1))
}

impl Solver<'_> {
    fn sign_here(&self, poly: &Poly) -> i32 {
        value_at(poly, &self.values).sign()
    }

    /// Whether a polynomial is proved never to have the sign opposite to that in the figure, wherever the relations hold.
    fn keeps_sign(&self, poly: &Poly) -> Checked<bool> {
        let recorded = self.figures.recorded();
        let is_fine = |circuit: &Circuit, signs: &_| !circuit.theses.iter().all(|own| all_vanish(own, signs));
        let question = Question { holds: &is_fine, refutes: Some(&|circuit, signs| !is_fine(circuit, signs)) };
        let holds_in = |circuit: &Circuit, poly: &Poly| {
            let stated =
                circuit.claiming_positive(&poly.clone().scale(&(-self.sign_here(poly)).into()), &circuit.probes());
            Effort::CONDITION
                .shows(|| Checked::Ok(self.figures.restrict(stated)?.decide(question, Depth::Refuting)? == Truth::True))
        };
        let is_size = |own: &Poly| {
            own.coefficients().iter().all(|c| !c.is_negative()) && own.vars().iter().all(|&var| self.is_size[var])
        };
        let open: Vec<Poly> =
            factor(poly).into_iter().filter(|(own, count)| count % 2 == 1 && !is_size(own)).map(|own| own.0).collect();
        let (rest, related) = (Poly::product(poly.ring(), &open), || {
            recorded.claiming(std::slice::from_ref(&self.family.relations), &recorded.probes())
        });
        Ok(open.is_empty() || holds_in(recorded, &rest)? || holds_in(&related(), &rest)?)
    }

    /// The root of a quotient, with its squares taken out, and the product of the factors that then stand outside.
    fn root(&self, parts: [&Poly; 2]) -> (Term, Poly) {
        let (scale, factors) = Writer(self.names).factored(parts, &|own| self.sign_here(own) < 0);
        let is_below =
            factors.iter().all(|(.., power)| *power < 0 || power % 2 == 0) && factors.iter().any(|own| own.2 % 2 != 0);
        let [top, bottom] = [scale.numer(), scale.denom()].map(|whole| {
            (1..1000).rev().map(BigInt::from).find(|own| (whole % (own * own)).bits() == 0).unwrap_or(1.into())
        });
        let (mut sign, [mut halves, mut rests]) = (Poly::one(parts[0].ring()), [Vec::new(), Vec::new()]);
        for (poly, term, power) in factors {
            sign = if power / 2 % 2 == 0 { sign } else { &sign * &poly };
            halves.push((term.clone(), power / 2));
            rests.push((term, if is_below { -power % 2 } else { power % 2 }));
        }
        let outside = BigRational::new(top, bottom);
        let inside = (&scale / (&outside * &outside)).pow(if is_below { -1 } else { 1 });
        let radicand = Term::sum([(inside.is_negative(), fraction(&inside, &rests))]);
        halves.push((Term::call(0, "sqrt", vec![radicand]), if is_below { -1 } else { 1 }));
        (fraction(&outside, &halves), sign)
    }

    fn words(&self, poly: &Poly) -> Checked<String> {
        let (writer, var) = (Writer(self.names), poly.vars().into_iter().min().unwrap_or_default());
        let (name, unknown) = (spoken(&self.names[var]), Poly::var(poly.ring(), var));
        let signed = |witness: &Poly, [plus, minus, either]: [&'static str; 3]| {
            Checked::Ok(if !self.keeps_sign(witness)? {
                either
            } else if self.sign_here(witness) < 0 {
                minus
            } else {
                plus
            })
        };
        Ok(match &poly.coefficients_of(var)[..] {
            [constant, _] if constant.is_zero() => format!("{name} = 0"),
            [constant, linear] => {
                let (scale, factors) = writer.factored([&-constant, linear], &|own| self.sign_here(own) < 0);
                let powers = Vec::from_iter(factors.into_iter().map(|(_, term, power)| (term, power)));
                let forms = [Term::sum([(scale.is_negative(), fraction(&scale, &powers))])];
                let plain = linear
                    .is_one()
                    .then(|| writer.shortest(&-constant))
                    .or((-linear).is_one().then(|| writer.shortest(constant)));
                format!(
                    "{name} = {}",
                    forms.iter().chain(&plain).map(spoken).min_by_key(|own| own.chars().count()).unwrap_or_default()
                )
            }
            [constant, linear, square] if linear.is_zero() => {
                let (root, outside) = self.root([&-constant, square]);
                format!("{name} = {}{}", signed(&(&unknown * &outside), ["", "−", "±"])?, spoken(&root))
            }
            [constant, linear, square] => {
                let turn = if self.sign_here(square) < 0 { (-1).into() } else { 1.into() };
                let [constant, linear, square] = [constant, linear, square].map(|own| own.clone().scale(&turn));
                let (twice, gap) = (&square + &square, &linear.pow(2) - &(&square * &constant).scale(&4.into()));
                let common = linear.content().gcd(&twice.content()).abs();
                let common = if gap.content().exact_div(&common.pow(2)).is_some() { common } else { 1.into() };
                let (root, outside) = self.root([&gap, &Poly::constant(poly.ring(), common.pow(2))]);
                let sign = signed(&(&(&(&twice * &unknown) + &linear) * &outside), ["+", "−", "±"])?;
                let top = format!("{} {sign} {}", spoken(&writer.shortest(&-&linear.unscale(&common))), spoken(&root));
                let bottom = Term::quotient([], [writer.shortest(&twice.unscale(&common))]);
                match spoken(&bottom).strip_prefix('1').filter(|own| *own != "/1") {
                    Some(bottom) => format!("{name} = ({top}){bottom}"),
                    None => format!("{name} = {top}"),
                }
            }
            _ => spoken(&writer.equation(poly)),
        })
    }

    /// Words for the figures that have these relations, among those that have others.
    fn part(&self) -> Checked<String> {
        let recorded = self.figures.recorded();
        part_words(|| {
            let claiming = recorded.claiming(std::slice::from_ref(&self.family.relations), &recorded.probes());
            let mut own = self.figures.restrict(claiming)?;
            own.decide(Question::THESES, Depth::Refuting).map(|_| own)
        })
    }
}

/// Words for where the thesis of some figures holds. `decided` gives those.
pub(super) fn part_words(decided: impl FnOnce() -> Checked<Figures>) -> Checked<String> {
    let search = || Wording::new(&mut decided()?, Effort::CONDITION.times(4));
    let wording = Effort::CONDITIONS.run(search).transpose()?.flatten().filter(|own| own.is_proved);
    Ok(wording.map_or("in some figures".to_owned(), |own| format!("when {}", own.holding)))
}

/// None if the numbers are independent in all proper figures. For an angle stands its cosine or its sine, whichever
/// gives the shorter formulas.
pub fn formulas(construction: &Construction) -> Checked<Vec<Formula>> {
    let is_angle = |own| Checked::Ok(matches!(construction.kind_of(own)?, Some(Kind::Measure)));
    let angles: Vec<bool> = construction.relate.iter().map(|own| is_angle(&own.term)).collect::<Checked<_>>()?;
    let with = |function: &str| {
        let entries = construction.relate.iter().zip(&angles).map(|(own, is_angle)| match (is_angle, &own.term.node) {
            (true, _) => {
                (Term::call(own.term.at, function, vec![own.term.clone()]), format!("{function}({})", own.text))
            }
            (_, Node::Name(_) | Node::Call(..)) => (own.term.clone(), own.text.clone()),
            _ => (own.term.clone(), format!("({})", own.text)),
        });
        let (terms, texts): (Vec<Term>, Vec<String>) = entries.unzip();
        formulas_among(construction, &terms, texts)
    };
    let first = with("cos")?;
    let second = (angles.contains(&true) && !first.is_empty()).then(|| Effort::CONDITIONS.run(|| with("sin")));
    let size = |all: &Vec<Formula>| all.iter().map(|own| own.words.chars().count()).sum::<usize>();
    Ok(second.flatten().transpose()?.filter(|own| !own.is_empty() && size(own) < size(&first)).unwrap_or(first))
}

/// `texts` are what the user calls the terms.
fn formulas_among(construction: &Construction, terms: &[Term], texts: Vec<String>) -> Checked<Vec<Formula>> {
    let probing = construction.probing_all(terms);
    let mut figures = Figures::in_sides(&probing)?;
    let (families, mut found) = (figures.related(&probing.scalings()?)?, Vec::<Formula>::new());
    let is_size = probing.sizes()?;
    let (spoken_names, names) = (Vec::from_iter(texts.iter().map(|own| Term::name(own))), Names::new(texts));
    for family in &families {
        let solver =
            Solver { figures: &figures, family, names: &spoken_names, is_size: &is_size, values: family.values()? };
        let statements: Vec<Term> = family.relations.iter().map(|own| Writer(terms).equation(own)).collect();
        check(&probing.claiming(statements.clone()), &family.circuit, &family.figure, &vec![true; statements.len()])?;
        for (poly, statement) in family.relations.iter().zip(statements) {
            let (equation, is_shared) = (names.show(poly), families.iter().all(|own| own.relations.contains(poly)));
            if found.iter().all(|own| own.equation != equation) {
                let alone = Related { relations: vec![poly.clone()], ..family.clone() };
                let solver = Solver { family: &alone, values: solver.values.clone(), ..solver };
                let (part, figure) =
                    ((!is_shared).then(|| solver.part()).transpose()?, Example::new(&family.circuit, &family.figure));
                found.push(Formula { equation, words: solver.words(poly)?, statement, part, figure });
            }
        }
    }
    Ok(found)
}
