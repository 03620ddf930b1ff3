//! GeoGebra's formulas, in which the construction language may be used too.

use num_rational::BigRational;
use num_traits::One;

use super::commands::{apply, is_known, picked, stored_name, unsupported};
use super::comparison::Standing;
use super::entries::Script;
use super::several::chosen_kind;
use super::thing::{Kind, ORIGIN, Outcome, Thing, served};
use super::{angles, notation};
use crate::geometry::language::{function_named, split_points};
use crate::input::syntax::expression::{Expr, MAX_NESTING, Node, parse_chain};
use crate::input::syntax::lexer::{Vocabulary, is_plain_name};

type Chain = (Expr, Vec<(char, Expr)>);

impl Vocabulary for Script<'_> {
    fn is_function(&self, name: &str) -> bool {
        !self.is_declared(name)
    }

    fn is_declared(&self, name: &str) -> bool {
        self.labels.contains_key(name)
    }

    fn is_geometric(&self) -> bool {
        true
    }

    fn verbatim<'t>(&self, text: &'t str) -> Option<&'t str> {
        let ends = text.char_indices().take(60).map(|(at, c)| &text[..at + c.len_utf8()]);
        ends.filter(|own| own.starts_with(char::is_alphabetic) && !is_plain_name(own) && self.is_declared(own)).last()
    }
}

impl Script<'_> {
    fn parsed(&self, text: &str) -> Outcome<Chain> {
        parse_chain(&notation::plain(text)?, self)
            .map_err(|fault| format!("`{text:.60}` cannot be read: {}", fault.message))
    }

    /// A formula about the objects so far. The entry that is being written needs what it names.
    pub fn read(&mut self, text: &str) -> Outcome<Thing> {
        let parts = notation::conjuncts(text, MAX_NESTING);
        if let [only] = parts[..] {
            return self.parsed(only).and_then(|chain| self.chain(&chain));
        }
        let statement = |part: &str| self.read(part)?.serving('T').ok_or("`∧` joins statements".to_owned());
        Thing::statement(parts.into_iter().map(statement).collect::<Outcome<Vec<_>>>()?).limited()
    }

    /// The name and the arguments, if a formula is one of GeoGebra's commands.
    pub fn read_command(&mut self, text: &str) -> Outcome<Option<(String, Vec<Thing>)>> {
        match self.parsed(text) {
            Ok((Expr { node: Node::Call(name, arguments), .. }, rest))
                if rest.is_empty()
                    && name.starts_with(char::is_uppercase)
                    && is_known(stored_name(&name))
                    && name != "Element" =>
            {
                Ok(Some((name, self.things(&arguments)?)))
            }
            _ => Ok(None),
        }
    }

    fn chain(&mut self, (first, rest): &Chain) -> Outcome<Thing> {
        let (mut left, mut statements) = (self.thing(first)?, Vec::new());
        for (sign, side) in rest {
            let right = self.thing(side)?;
            if *sign == '=' && rest.len() == 1 && [&left, &right].iter().any(|own| own.kind == Kind::Polynomial) {
                return left.operand()?.minus(&right.operand()?)?.curve();
            }
            let mut sides = [std::mem::replace(&mut left, right.clone()), right];
            sides.rotate_left(usize::from(">≥".contains(*sign)));
            let name = sign.to_string().replace('>', "<").replace('≥', "≤");
            statements.push(match sides.iter().any(|own| own.kind == Kind::Other) {
                true => format!("{} {name} {}", sides[0].text, sides[1].text),
                false => self.single(&name, sides.into())?.text,
            });
        }
        if rest.is_empty() { Ok(left) } else { Thing::statement(statements).limited() }
    }

    fn named(&mut self, name: &str) -> Outcome<Thing> {
        if let Some((thing, entry)) = self.labels.get(name) {
            self.entry.needs.insert(*entry);
            return thing.clone();
        }
        let axis = |end: &str| Ok(Thing::through(Kind::Line, vec![ORIGIN.to_owned(), end.to_owned()]));
        let is_point = |own: &str| matches!(self.labels.get(own), Some((Ok(Thing { kind: Kind::Point, .. }), _)));
        match (name, &split_points(name, &is_point)[..]) {
            ("xAxis", _) => axis("(1, 0)"),
            ("yAxis", _) => axis("(0, 1)"),
            ("x" | "y", _) => Ok(Thing::coordinate(usize::from(name == "y"))),
            ("π" | "pi", _) => Ok(Thing::degrees(BigRational::from_integer(180.into()))),
            (_, [names]) => {
                let points = names.iter().map(|own| Ok(self.named(own)?.text)).collect::<Outcome<Vec<_>>>()?;
                let is_pair = points.len() == 2;
                Ok(if is_pair {
                    Thing::through(Kind::Segment, points)
                } else {
                    Thing::new(Kind::Other, points.join(", "))
                })
            }
            _ => Err(format!("there is no object `{name:.60}` before this place")),
        }
    }

    /// Beside an angle a number counts radians.
    fn alike(&mut self, mut sides: [Thing; 2]) -> Outcome<[Thing; 2]> {
        let has_angle = sides.iter().any(|own| own.kind == Kind::Angle);
        for side in sides.iter_mut().filter(|own| has_angle && own.kind == Kind::Number) {
            *side = self.as_angle(side, &None)?;
        }
        Ok(sides)
    }

    /// An angle has constant multiples only, unless it is itself constant and a slider multiplies it.
    fn product(&mut self, left: Thing, right: Thing, divides: bool) -> Outcome<Thing> {
        let (angle, factor) = if left.kind == Kind::Angle { (&left, &right) } else { (&right, &left) };
        if angle.kind == Kind::Angle && factor.kind == Kind::Number && factor.value.is_none() {
            if angle.value.is_some() && factor.linear.is_some() && !divides {
                return self.as_angle(factor, &angle.value);
            }
            self.entry.constants.push(factor.text.clone());
        }
        if divides { left.over(&right) } else { left.times(&right) }
    }

    /// A product of points is their scalar product, unless GeoGebra shows one of them as a complex number.
    fn refuse_complex(&self, expr: &Expr) -> Outcome<()> {
        match &expr.node {
            Node::Number(..) => Ok(()),
            Node::Name(name) => match self.sheet.stored(name).and_then(|own| own.text("coordStyle", "style")) {
                Some("complex") => {
                    Err(format!("`{name:.60}` is a complex number, and their products are not supported"))
                }
                _ => Ok(()),
            },
            Node::Sum(parts) | Node::Product(parts) => parts.iter().try_for_each(|(_, own)| self.refuse_complex(own)),
            Node::Power(base, _) => self.refuse_complex(base),
            Node::Call(_, arguments) => arguments.iter().try_for_each(|own| self.refuse_complex(own)),
        }
    }

    fn things(&mut self, arguments: &[Expr]) -> Outcome<Vec<Thing>> {
        arguments.iter().map(|own| self.thing(own)).collect()
    }

    fn thing(&mut self, expr: &Expr) -> Outcome<Thing> {
        match &expr.node {
            Node::Number(top, bottom) => Ok(Thing::number(BigRational::new(top.into(), bottom.into()))),
            Node::Name(name) => self.named(name),
            Node::Sum(parts) => {
                let mut sum: Option<Thing> = None;
                for (is_subtracted, part) in parts {
                    let own = self.thing(part)?.operand()?;
                    let own = if *is_subtracted { own.negated()? } else { own };
                    sum = Some(match sum {
                        Some(sum) => self.alike([sum, own]).and_then(|[sum, own]| sum.plus(&own))?,
                        None => own,
                    });
                }
                Ok(sum.unwrap_or_default())
            }
            Node::Product(parts) => {
                let first = self.thing(&parts[0].1)?.operand()?;
                parts[1..].iter().try_fold(first, |product, (divides, part)| {
                    let own = self.thing(part)?.operand()?;
                    if product.is_points() && own.is_points() {
                        self.refuse_complex(expr)?;
                    }
                    self.product(product, own, *divides)
                })
            }
            Node::Power(base, raised) => {
                let (base, raised) = (self.thing(base)?.operand()?, self.thing(raised)?.operand()?);
                if base.is_points() {
                    self.refuse_complex(expr)?;
                }
                self.entry.constants.push(raised.text.clone());
                base.power(&raised)
            }
            Node::Call(name, arguments) => self.call(name, arguments),
        }
    }

    fn call(&mut self, name: &str, arguments: &[Expr]) -> Outcome<Thing> {
        let (stored, own) = (stored_name(name), function_named(name).filter(|_| name.starts_with(char::is_lowercase)));
        if !is_known(stored) && own.is_none() {
            return Err(unsupported(name, &[]));
        }
        // `Element({Tangent(P, c)}, 2)` is the second result of a command.
        if let ("Element", [Expr { node: Node::Call(list, items), .. }, index]) = (stored, arguments)
            && let ("List", [Expr { node: Node::Call(inner, arguments), .. }]) = (&list[..], &items[..])
            && let (arguments, index) = (self.things(arguments)?, self.thing(index)?)
            && let Some(kind) = chosen_kind(stored_name(inner), &arguments)
        {
            self.entry.constants.push(index.text.clone());
            return match (kind, index.value.is_some()) {
                (Kind::Point, _) => self.inner_result(inner, [arguments, vec![index]].concat(), kind, 1, 0),
                (_, true) => self.inner_result(
                    inner,
                    arguments,
                    kind,
                    2,
                    *picked(&[0, 1], &index).ok_or("there is no such result")?,
                ),
                _ => self.inner_result(inner, arguments, kind, 2, 0),
            };
        }
        let (written, arguments) = (arguments, self.things(arguments)?);
        let is_passed_on = !is_known(stored) || arguments.iter().any(|own| own.kind == Kind::Other);
        match (own.filter(|_| is_passed_on), chosen_kind(stored, &arguments)) {
            (Some(own), _) => {
                // In Orthic's language `AB` is the whole line, wherever a line belongs.
                let text = |(thing, expr): (&Thing, &Expr)| match &expr.node {
                    Node::Name(name) if thing.kind == Kind::Segment && !self.labels.contains_key(name) => {
                        thing.points.concat()
                    }
                    _ => thing.text.clone(),
                };
                let texts: Vec<String> = arguments.iter().zip(written).map(text).collect();
                if matches!(own, "area" | "angle") {
                    self.entry
                        .notes
                        .push(format!("`{name}` in lower case is Orthic's, which has a sign, and not GeoGebra's"));
                }
                Thing::new(
                    if own == "measure" { Kind::Angle } else { Kind::Other },
                    format!("{own}({})", texts.join(", ")),
                )
                .limited()
            }
            (_, Some(kind)) => self.inner_result(name, arguments, kind, 1, 0),
            _ => self.single(name, arguments),
        }
    }

    /// An inner call that chooses gets a step and a name, so that it is one object wherever it is written.
    fn inner_result(
        &mut self,
        name: &str,
        arguments: Vec<Thing>,
        kind: Kind,
        count: usize,
        place: usize,
    ) -> Outcome<Thing> {
        let texts: Vec<&str> = arguments.iter().map(|own| &own.text[..]).collect();
        let call = format!("{name}({})", texts.join(", "));
        let key = format!("{count} of {call}");
        if !self.inner.contains_key(&key) {
            let (stem, first) =
                (if kind == Kind::Point { "P" } else { "l" }, self.inner.values().flatten().count() + 1);
            let labels: Vec<String> =
                (first..first + count).map(|number| self.fresh_name(&format!("{stem}_{number}"))).collect();
            self.inner.insert(key.clone(), labels.clone());
            let needs = self.entry.needs.clone();
            let outcome = self.aside(|this| {
                let doubt = if name == "Intersect" { ", and is taken for either common point that is new" } else { "" };
                this.entry.notes.push(format!("`{call:.80}` is called {}{doubt}", labels.join(", ")));
                (this.entry.needs, this.entry.unlabelled) = (needs, (name == "Intersect").then(|| call.clone()));
                this.carry_out(name, arguments, &labels.iter().map(String::as_str).collect::<Vec<_>>())
            });
            outcome.inspect_err(|_| drop(self.inner.remove(&key)))?;
        }
        self.named(&self.inner[&key][place].clone())
    }

    /// What GeoGebra does to the arguments of a command before it carries that out.
    fn prepared(&mut self, name: &str, mut arguments: Vec<Thing>) -> Outcome<Vec<Thing>> {
        let (flag, angle) = match name {
            "Intersect" => (Some(("outlyingIntersections", true)), None),
            "Rotate" => (Some(("keepTypeOnTransform", false)), Some(1)),
            "Mirror" | "Translate" | "Dilate" => (Some(("keepTypeOnTransform", false)), None),
            "sin" | "cos" | "tan" | "cot" | "Angle" => (None, Some(0)),
            "FromPolar" => (None, Some(1)),
            _ => (None, None),
        };
        for (place, own) in arguments.iter_mut().enumerate() {
            if flag.is_some_and(|(tag, value)| self.stored(own).is_some_and(|stored| stored.flag(tag) == Some(value))) {
                *own = own.unbounded();
            }
            if Some(place) == angle && own.kind == Kind::Number {
                *own = self.as_angle(own, &None)?;
            }
            if own.kind == Kind::Number && matches!(name, "Element" | "Vertex" | "TriangleCenter" | "Intersect") {
                self.entry.constants.push(own.text.clone());
                *own = if own.linear.is_some() { Thing::whole_number(1) } else { own.clone() };
            }
        }
        match (name, <[Thing; 2]>::try_from(arguments)) {
            ("=" | "<" | "≤" | "AreEqual", Ok(sides)) => Ok(self.alike(sides)?.into()),
            (_, Ok(sides)) => Ok(sides.into()),
            (_, Err(arguments)) => Ok(arguments),
        }
    }

    /// For GeoGebra parallels are concurrent, and the points of a line concyclic. If the construction makes them so,
    /// the claim says that.
    fn degenerate_claim(&self, name: &str, arguments: &[Thing]) -> Option<Thing> {
        let claim = match (name, arguments.len()) {
            ("AreConcurrent", 3..) => Thing::statement([served("L+", arguments)?.join(" ∥ ")]),
            ("AreConcyclic", 4..) => apply("AreCollinear", arguments)?,
            _ => return None,
        };
        (self.standing(std::slice::from_ref(&claim.text)) != Standing::Accidental).then_some(claim)
    }

    /// A command or a relation that has one result, and chooses nothing.
    fn single(&mut self, name: &str, arguments: Vec<Thing>) -> Outcome<Thing> {
        let stored = stored_name(name);
        let arguments = self.prepared(stored, arguments)?;
        let found = match (stored, &arguments[..]) {
            ("Angle", _) => angles::angle(&arguments),
            ("degrees", [count @ Thing { kind: Kind::Number, .. }]) => Some(self.as_angle(count, &Some(One::one()))),
            ("Point", [path, parameter]) if path.kind != Kind::Point => self.at_parameter(path, parameter),
            // In an equation, `x(x + 1)` is a product.
            ("x" | "y", [factor]) if factor.serving('X').is_none() => Some(self.named(name)?.times(factor)),
            _ => self.degenerate_claim(stored, &arguments).or_else(|| apply(stored, &arguments)).map(Ok),
        };
        found.ok_or_else(|| unsupported(name, &arguments))??.limited()
    }

    /// Gives the results of a command these labels, and ends the entry.
    pub fn carry_out(&mut self, name: &str, arguments: Vec<Thing>, labels: &[&str]) -> Outcome<()> {
        let prepared = self.prepared(stored_name(name), arguments.clone())?;
        match self.several(stored_name(name), &prepared, labels) {
            Some(outcome) => outcome?,
            None => {
                let thing = self.single(name, arguments)?;
                self.define_as_stored(labels[0], thing, false)?;
            }
        }
        self.close();
        Ok(())
    }

    /// The stored type tells a point from a vector, and the stored style gives an angle its range.
    pub fn define_as_stored(&mut self, label: &str, thing: Thing, is_formula: bool) -> Outcome<()> {
        let stored = self.sheet.stored(label);
        let usual = if is_formula { self.sheet.formula_style } else { super::worksheet::AngleStyle::Unbounded };
        let thing = match (stored.map(|own| own.kind()), thing.kind) {
            (Some("vector"), Kind::Point) => Thing::new(Kind::Vector, thing.displacement()),
            (Some("point"), Kind::Vector) => Thing::new(Kind::Point, thing.position()),
            (Some("angle"), Kind::Number) => {
                let angle = self.as_angle(&thing, &None)?;
                return self.define_as_stored(label, angle, is_formula);
            }
            (Some("angle"), Kind::Angle) => {
                angles::styled(&thing, stored.and_then(|own| own.angle_style()).unwrap_or(usual))?
            }
            (Some("function"), Kind::Polynomial | Kind::Number) => Thing::coordinate(1).minus(&thing)?.curve()?,
            (_, Kind::Polynomial) => return Err("a formula in x and y needs `=` to be a curve".to_owned()),
            _ => thing,
        };
        self.define(label, thing.limited()?);
        Ok(())
    }
}
