//! What the table says of one step.

/// How much of a line through two points counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent {
    Whole,
    Ray,
    Segment,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Point,
    /// A sum of multiples of points whose factors add up to 0.
    Vector,
    /// Any other such sum. It stands for a point.
    Weighted,
    /// `AB`: a length, or the line where one belongs.
    Span,
    Line {
        extent: Extent,
        has_ends: bool,
    },
    Circle,
    /// A circle in some figures, and perhaps a line in others.
    Circline,
    Conic,
    Number,
    /// A directed angle. Unless `is_full` it is known only up to 180°.
    Angle {
        is_full: bool,
    },
    /// A sum of multiples of ordinary angles.
    Measure,
    /// A multiple of π that no angle stands beside yet.
    Pi,
    Statement {
        is_denied: bool,
    },
}

impl Kind {
    pub const LINE: Kind = Kind::Line { extent: Extent::Whole, has_ends: false };
    pub const STATEMENT: Kind = Kind::Statement { is_denied: false };

    pub const fn through_two(extent: Extent) -> Kind {
        Kind::Line { extent, has_ends: true }
    }

    /// As in a signature.
    pub fn letter(self) -> char {
        match self {
            Kind::Point | Kind::Weighted => 'P',
            Kind::Vector => 'V',
            Kind::Span => 'D',
            Kind::Line { .. } => 'L',
            Kind::Circle => 'C',
            Kind::Circline => 'O',
            Kind::Conic => 'K',
            Kind::Number => 'N',
            Kind::Angle { .. } => 'A',
            Kind::Measure | Kind::Pi => 'M',
            Kind::Statement { .. } => 'T',
        }
    }
}

/// What a figure is free to choose in a step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    Nothing,
    Free,
    Sliding,
    /// One of several results, unless all are named.
    Either,
}

/// How many results a step has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Count {
    Exactly(usize),
    /// As many as it is given names, up to this.
    UpTo(usize),
    /// The corners of a regular polygon, without those that are given.
    Corners,
    /// Its arguments themselves.
    Arguments,
}

/// How a result changes when the figure is moved, turned and scaled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scaling {
    /// Like this power of a length, times its arguments if those are vectors.
    Power(i64),
    /// Like its first argument, whose kind it has too.
    Same,
    /// Like the square root of that.
    Half,
    /// It ties the figure to the axes.
    Absolute,
}

/// A side condition. Numbers count the arguments from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    /// Two points differ.
    Apart(usize, usize),
    /// No three of its points are collinear.
    Spread,
    /// The result exists, as these words have it. They are printed if its formula can fail.
    Result(&'static str),
}

/// In the texts, `$1` is the first argument, `$*` all of them, `$+` the same run together, and `#1` the first result.
#[derive(Debug)]
pub struct Row {
    pub name: &'static str,
    /// A letter for each argument, as `signature` lists them. A `+` repeats the last.
    pub takes: &'static str,
    pub gives: Kind,
    pub count: Count,
    pub choice: Choice,
    pub scaling: Scaling,
    /// Whether a circle among the arguments may be a line in some figures.
    pub takes_circlines: bool,
    /// What an answer calls the result; if empty, the call as it is typed.
    pub says: &'static str,
    /// The defining relation in words, for the manual.
    #[cfg_attr(not(test), expect(dead_code))]
    pub means: &'static str,
    /// What it states, in the construction language. For a point this is its whole defining relation, and for a
    /// statement an equivalent one. The tests of the laws prove that.
    #[cfg_attr(not(test), expect(dead_code))]
    pub facts: &'static [&'static str],
    pub needs: &'static [Need],
    /// If other steps define it, those; see `derived`.
    pub definition: &'static [&'static str],
}

impl Row {
    pub const fn new(name: &'static str, takes: &'static str, gives: Kind, means: &'static str) -> Row {
        let (count, choice, scaling) = (Count::Exactly(1), Choice::Nothing, Scaling::Power(0));
        Row {
            name,
            takes,
            gives,
            count,
            choice,
            scaling,
            takes_circlines: false,
            says: "",
            means,
            facts: &[],
            needs: &[],
            definition: &[],
        }
    }

    pub const fn count(self, count: Count) -> Row {
        Row { count, ..self }
    }

    pub const fn choice(self, choice: Choice) -> Row {
        Row { choice, ..self }
    }

    /// Any of this many results, or as many as have names.
    pub const fn either(self, count: usize) -> Row {
        self.count(Count::UpTo(count)).choice(Choice::Either)
    }

    pub const fn scaling(self, scaling: Scaling) -> Row {
        Row { scaling, ..self }
    }

    pub const fn circlines(self) -> Row {
        Row { takes_circlines: true, ..self }
    }

    pub const fn says(self, says: &'static str) -> Row {
        Row { says, ..self }
    }

    pub const fn facts(self, facts: &'static [&'static str]) -> Row {
        Row { facts, ..self }
    }

    pub const fn is(self, definition: &'static [&'static str]) -> Row {
        Row { definition, ..self }
    }

    pub const fn needs(self, needs: &'static [Need]) -> Row {
        Row { needs, ..self }
    }
}

/// A text of the table, with these for its arguments.
pub fn filled(text: &str, arguments: &[&str]) -> String {
    let mut parts = text.split('$');
    let start = parts.next().unwrap_or_default().to_owned();
    parts.fold(start, |text, part| match part[..1].parse::<usize>() {
        Ok(number) => text + arguments[number - 1] + &part[1..],
        Err(_) => text + &arguments.join(if part.starts_with('+') { "" } else { ", " }) + &part[1..],
    })
}
