//! The text views of segments and discoveries.

use super::writing::one_line;
use crate::report::{Condition, Discovery, Heading, Kind, Locus, PrimeTree, Segment, Segments, Specialization};
use crate::systems::discovery::Verdict;

/// Lines of text under construction.
#[derive(Default)]
pub struct Page(String);

impl Page {
    pub fn new(heading: &Heading) -> Page {
        let lines: String = heading
            .title
            .iter()
            .map(|title| one_line(title))
            .chain(coordinates_note(heading))
            .map(|line| line + "\n")
            .collect();
        Page(if lines.is_empty() { lines } else { lines + "\n" })
    }

    pub fn line(&mut self, indent: usize, text: impl AsRef<str>) {
        self.0.extend([&" ".repeat(indent), text.as_ref(), "\n"]);
    }

    /// A blank line, a heading and its indented lines; nothing if there are no lines.
    pub fn section(&mut self, heading: &str, lines: impl IntoIterator<Item = String>) {
        let mut lines = lines.into_iter().peekable();
        if lines.peek().is_some() {
            self.0.extend(["\n", heading, "\n"]);
            lines.for_each(|line| self.line(2, line));
        }
    }

    pub fn assumptions(&mut self, assumptions: &[String]) {
        self.section(
            "Assumed throughout, and left out above:",
            (!assumptions.is_empty()).then(|| assumptions.join(", ")),
        );
    }

    pub fn finish(self) -> String {
        self.0
    }
}

/// Where the given points of a construction were put.
pub fn coordinates_note(heading: &Heading) -> Vec<String> {
    let Some(coordinates) = heading.coordinates.as_ref().filter(|coordinates| !coordinates.given.is_empty()) else {
        return Vec::new();
    };
    let given = coordinates.points.iter().filter(|(name, _)| coordinates.given.contains(name));
    let points: Vec<String> = given.map(|(name, [x, y])| format!("{name} = ({x}, {y})")).collect();
    let reason = if coordinates.frame_fixed {
        "The statement is invariant under similarity, so the frame is fixed"
    } else {
        "Coordinates"
    };
    vec![format!("{reason}: {}.", points.join(", "))]
}

pub fn worded(words: Option<&String>, formula: String) -> String {
    words.map_or_else(|| formula.clone(), |words| format!("{words}: {formula}"))
}

pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn solutions(segment: &Segment) -> String {
    match (segment.dimension, segment.solutions) {
        (-1, _) => "no solution".to_owned(),
        (0, Some(count)) => plural(count as usize, "solution"),
        (dimension, _) => format!("solutions of dimension {dimension}"),
    }
}

pub fn variety(ideal: &[String]) -> String {
    if ideal.is_empty() { "all values".to_owned() } else { format!("V({})", ideal.join(", ")) }
}

/// How a node at this depth joins its set.
pub fn tree_label(depth: usize) -> &'static str {
    ["on", "minus", "plus back"][if depth == 0 { 0 } else { 2 - depth % 2 }]
}

fn forest(page: &mut Page, trees: &[PrimeTree], depth: usize) {
    for tree in trees.iter().filter(|tree| !tree.excluded) {
        let label = tree_label(depth);
        page.line(2 + 2 * depth, format!("{label} {}", variety(&tree.ideal)));
        forest(page, &tree.children, depth + 1);
    }
}

fn hides_something(trees: &[PrimeTree]) -> bool {
    trees.iter().any(|tree| tree.excluded || hides_something(&tree.children))
}

fn segment(page: &mut Page, number: usize, segment: &Segment) {
    let counting = if segment.solutions.is_some_and(|count| count > 1) { " with multiplicity" } else { "" };
    page.line(0, format!("\nSegment {number}: lpp [{}], {}{counting}", segment.lpp.join(", "), solutions(segment)));
    forest(page, &segment.set, 0);
    for (index, representatives) in segment.basis.iter().enumerate() {
        for (choice, representative) in representatives.iter().enumerate() {
            let label = if choice > 0 {
                "   or"
            } else if index == 0 {
                "basis"
            } else {
                "     "
            };
            page.line(2, format!("{label} {representative}"));
        }
    }
}

fn specialization(page: &mut Page, result: &Segments, at: &Specialization) {
    let point: Vec<String> = at.point.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    let Some((number, found)) = at.segment.and_then(|number| Some((number, result.segments.get(number - 1)?))) else {
        return page
            .line(0, format!("The point {} is in no segment: `null` or `nonnull` excludes it.", point.join(", ")));
    };
    page.line(0, format!("The point {} is in segment {number} of {}.", point.join(", "), result.segments.len()));
    segment(page, number, found);
    page.section(
        "Reduced basis at the point:",
        if at.basis.is_empty() { vec!["0".to_owned()] } else { at.basis.clone() },
    );
}

pub fn summary(result: &Segments) -> String {
    let count = plural(result.segments.len(), "segment");
    let partition = match result.kind {
        _ if result.partial => format!("PARTIAL RESULT, not canonical: {count} settled before the run stopped."),
        Kind::Minimal => format!("{count}, minimal and canonical."),
        Kind::Cover => format!("The Gröbner cover has {count}."),
        Kind::Any => {
            format!("A disjoint Gröbner system with {count}. It is not canonical, and its ideals need not be prime.")
        }
    };
    format!("{partition} Solutions are complex, and counted with multiplicity.")
}

pub fn segments(result: &Segments) -> String {
    let mut page = Page::new(&result.heading);
    if let Some(at) = &result.at {
        specialization(&mut page, result, at);
        return page.finish();
    }
    page.line(0, summary(result));
    if result.segments.iter().any(|segment| hides_something(&segment.set)) {
        page.line(0, "What `nonnull` excludes is left out of the sets below.");
    }
    result.segments.iter().zip(1..).for_each(|(found, number)| segment(&mut page, number, found));
    if let Some(open) = &result.open {
        page.line(0, if open.is_empty() { "\nNo parameter value is left open." } else { "\nLeft open:" });
        forest(&mut page, open, 0);
    }
    page.finish()
}

pub fn verdict_sentence(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Contradictory => "The hypotheses are contradictory: they have no solution",
        Verdict::True => "The statement is true: every solution of the hypotheses satisfies the thesis",
        Verdict::GenerallyTrue => "The statement is generally true: it holds outside special cases",
        Verdict::TrueOnParts => {
            "The statement is true on parts: in general some configurations satisfy it and others do not"
        }
        Verdict::GenerallyFalse => "The statement is generally false",
        Verdict::ParametersNotFree => "The parameters are not free: for general values the hypotheses have no solution",
    }
}

pub fn discovery_sentence(result: &Discovery) -> String {
    let ending = match result.verdict {
        Verdict::GenerallyFalse if !result.regions.holds.is_empty() => ", but extra hypotheses make it true",
        Verdict::GenerallyFalse => ", and no condition on the parameters makes it true",
        _ => "",
    };
    format!("{}{ending}.", verdict_sentence(result.verdict))
}

/// Conditions under a heading, in the order in which a geometer reads them.
pub fn condition_groups(result: &Discovery) -> Vec<(&'static str, Vec<&Condition>)> {
    let conditions = &result.conditions;
    fn with(list: &[Condition], no_real_point: bool) -> Vec<&Condition> {
        list.iter().filter(|condition| condition.no_real_point == no_real_point).collect()
    }
    let fails = if result.verdict == Verdict::GenerallyFalse { &[] } else { &conditions.fails[..] };
    let mut groups = vec![
        ("Sufficient: the thesis holds when", with(&conditions.holds, false)),
        ("Only necessary: it holds for some configurations and fails for others when", with(&conditions.partly, false)),
        ("It fails when", with(fails, false)),
        ("Degenerate: no configuration exists when", conditions.vacuous.iter().collect()),
        ("Over the complex numbers only, it also holds when", with(&conditions.holds, true)),
        ("Over the complex numbers only, it holds for some configurations when", with(&conditions.partly, true)),
        ("Over the complex numbers only, it fails when", with(fails, true)),
    ];
    groups.retain(|(_, list)| !list.is_empty());
    groups
}

/// What to add to a condition that has no real point.
pub fn real_mark(condition: &Condition) -> &'static str {
    match (condition.no_real_point, condition.exceptions.is_empty()) {
        (false, _) => "",
        (true, true) => " (no real point)",
        (true, false) => " (no real point outside the exceptions)",
    }
}

fn equations(condition: &Condition) -> String {
    if condition.equations.is_empty() {
        return "the parameters have any values".to_owned();
    }
    worded(
        condition.words.as_ref(),
        condition.equations.iter().map(|equation| format!("{equation} = 0")).collect::<Vec<_>>().join(", "),
    )
}

fn condition_line(condition: &Condition) -> String {
    let exceptions: Vec<String> =
        condition.exceptions.iter().map(|exception| format!("[{}]", condition_line(exception))).collect();
    let except = if exceptions.is_empty() { "" } else { ", except " };
    format!("{}{}{except}{}", equations(condition), real_mark(condition), exceptions.join(", "))
}

/// One line, or one more for each exception if that would be long.
fn condition_lines(condition: &Condition) -> Vec<String> {
    let line = condition_line(condition);
    if line.chars().count() <= 98 {
        return vec![line];
    }
    let head = equations(condition) + real_mark(condition);
    let below = condition.exceptions.iter().flat_map(|exception| {
        condition_lines(exception)
            .into_iter()
            .enumerate()
            .map(|(index, line)| format!("    {}{line}", if index == 0 { "except " } else { "" }))
    });
    std::iter::once(head).chain(below).collect()
}

pub fn discovery(result: &Discovery) -> String {
    let mut page = Page::new(&result.segments.heading);
    page.line(0, discovery_sentence(result));
    for (heading, conditions) in condition_groups(result) {
        page.section(heading, conditions.into_iter().flat_map(condition_lines));
    }
    page.assumptions(&result.assumptions);
    page.finish()
}

pub fn locus(result: &Locus) -> String {
    let mut page = Page::new(&result.heading);
    page.line(
        0,
        format!("The locus of ({}) has {}.", result.tracer.join(", "), plural(result.components.len(), "component")),
    );
    for (component, number) in result.components.iter().zip(1..) {
        page.line(0, format!("\nComponent {number}: {}, dimension {}", component.class.name(), component.dimension));
        forest(&mut page, std::slice::from_ref(&component.tree), 0);
    }
    page.finish()
}
