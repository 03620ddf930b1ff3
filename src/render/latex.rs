//! LaTeX to paste into a document; it needs no package. Formulas are set inline, so that long
//! ones break across lines.

use super::text::{
    condition_groups, coordinates_note, discovery_sentence, real_mark, solutions, summary, tree_label, verdict_sentence,
};
use super::writing::one_line;
use crate::report::typeset::{Atom, atoms, needs_dots, with_greek};
use crate::report::{Condition, Discovery, Heading, PrimeTree, Proof, Segments};

const ATOMS_IN_A_LINE: usize = 1000;
const GREEK: [(char, &str); 49] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "varepsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "varphi"),
    ('ϕ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
    ('≠', "ne"),
    ('≤', "le"),
    ('≥', "ge"),
    ('±', "pm"),
    ('≈', "approx"),
    ('∠', "angle"),
    ('⊥', "perp"),
    ('∥', "parallel"),
    ('∡', "angle"),
    ('△', "triangle"),
    ('≅', "cong"),
    ('∼', "sim"),
    ('∈', "in"),
    ('√', "surd"),
    ('…', "dots"),
];

/// A user's text, with nothing in it that TeX would obey or could not set.
pub fn escaped(text: &str) -> String {
    let escape = |c: char| match (c, GREEK.iter().find(|(letter, _)| *letter == c)) {
        (_, Some((_, name))) => format!("\\ensuremath{{\\{name}}}"),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{c}"),
        ('\\', _) => "\\textbackslash{}".to_owned(),
        ('^', _) => "\\textasciicircum{}".to_owned(),
        ('~', _) => "\\textasciitilde{}".to_owned(),
        ('<' | '>' | '|', _) => format!("\\ensuremath{{{c}}}"),
        ('"', _) => "\\texttt{\\char34}".to_owned(),
        ('[' | ']' | '`' | '*', _) => format!("{{{c}}}"),
        ('°', _) => "\\ensuremath{^\\circ}".to_owned(),
        ('₀'..='₉', _) => format!("\\ensuremath{{{{}}_{}}}", u32::from(c) - u32::from('₀')),
        ('⁰' | '⁴'..='⁹', _) => format!("\\ensuremath{{{{}}^{}}}", u32::from(c) - u32::from('⁰')),
        ('−', _) => "\\ensuremath{-}".to_owned(),
        ('·', _) => "\\ensuremath{\\cdot}".to_owned(),
        // The default font encoding lacks the letters with an ogonek, eth, thorn and a few more.
        (' '..='~' | '–' | '—' | '‘' | '’' | '“' | '”' | '¹' | '²' | '³' | 'À'..='ÿ', _) if !"ÐðÞþ".contains(c) => {
            c.to_string()
        }
        _ if "ĆćČčĎďĚěĞğŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž".contains(c) => {
            c.to_string()
        }
        _ => format!("\\texttt{{{{[}}U+{:04X}{{]}}}}", u32::from(c)),
    };
    one_line(text).chars().map(escape).collect()
}

fn name(text: &str) -> String {
    match GREEK.iter().find(|(letter, _)| text.chars().eq([*letter])) {
        Some((_, name)) => format!("\\{name} "),
        None if text == "ℚ" => "\\mathbf{Q}".to_owned(),
        None if text.ends_with('\'') && !text.starts_with('\'') => name(&text[..text.len() - 1]) + "'",
        None if text.len() == 1 && text != "_" || text.chars().all(|c| c.is_ascii_digit()) => text.to_owned(),
        None => format!("\\textit{{{}}}", escaped(text)),
    }
}

/// The body of a formula for an expanded polynomial, or a list or equation of such.
pub fn math(text: &str) -> String {
    let text = with_greek(text);
    let atoms = atoms(&text);
    let times = if needs_dots(&atoms) { "\\," } else { "" };
    let script =
        |mark: char, text: &str| if text.is_empty() { String::new() } else { format!("{mark}{{{}}}", name(text)) };
    let set = |atom: &Atom| match *atom {
        Atom::Number(digits) => {
            digits.split_once('/').map_or(digits.to_owned(), |(top, bottom)| format!("\\frac{{{top}}}{{{bottom}}}"))
        }
        Atom::Name { stem, index, exponent } => name(stem) + &script('_', index) + &script('^', exponent),
        Atom::Sign('*') => times.to_owned(),
        Atom::Sign(',') => ",\\allowbreak ".to_owned(),
        Atom::Sign(sign @ ('≠' | '≤' | '≥' | '±' | '≈' | '…')) => name(&sign.to_string()),
        Atom::Sign(other) => other.to_string(),
    };
    // TeX cannot read a line of any length.
    let lines = atoms.chunks(ATOMS_IN_A_LINE).map(|line| line.iter().map(set).collect::<String>());
    lines.collect::<Vec<_>>().join("\n")
}

pub fn inline(text: &str) -> String {
    format!("${}$", math(text))
}

/// A list, or nothing if there are no items.
pub fn itemize(lead: &str, items: impl IntoIterator<Item = String>) -> String {
    let items: String = items.into_iter().map(|item| format!("\\item {item}\n")).collect();
    if items.is_empty() { items } else { format!("{lead}\n\\begin{{itemize}}\\raggedright\n{items}\\end{{itemize}}\n") }
}

pub fn title(heading: &Heading) -> String {
    heading.title.iter().map(|title| format!("\\paragraph{{{}}}\n", escaped(title))).collect()
}

fn times(factor: &str, name: String) -> String {
    if factor == "1" { name } else { format!("({})\\,{name}", math(factor)) }
}

pub fn proof(result: &Proof) -> String {
    let named =
        |letter: char| move |(poly, number): (&String, usize)| format!("${letter}_{{{number}}} = {}$", math(poly));
    let identities = result.certificates.iter().flatten().zip(1..).map(|(certificate, number): (_, usize)| {
        let power = if certificate.power == 1 { String::new() } else { format!("^{{{}}}", certificate.power) };
        let terms = certificate.cofactors.iter().zip(1..).filter(|(cofactor, _)| *cofactor != "0");
        let terms: Vec<String> =
            terms.map(|(cofactor, index): (_, usize)| times(cofactor, format!("H_{{{index}}}"))).collect();
        let right = if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") };
        format!("${} = {right}$", times(&certificate.multiplier, format!("T_{{{number}}}{power}")))
    });
    [
        title(&result.heading),
        itemize("Hypotheses:", result.hypotheses.iter().zip(1..).map(named('H'))),
        itemize("Assumed throughout:", result.assumptions.iter().map(|assumption| inline(assumption))),
        itemize("Thesis:", result.theses.iter().map(|thesis| &thesis.thesis).zip(1..).map(named('T'))),
        format!("{}.\n", verdict_sentence(result.verdict)),
        itemize(
            "It holds provided that",
            super::proof_text::provisos(result)
                .map(|(words, formula)| words.map_or(String::new(), |words| escaped(words) + ": ") + &inline(&formula)),
        ),
        itemize("Certificate:", identities),
    ]
    .concat()
}

fn condition(condition: &Condition) -> String {
    let words = condition.words.as_ref().map_or(String::new(), |words| escaped(words) + ": ");
    let formula = if condition.equations.is_empty() {
        "the parameters have any values".to_owned()
    } else {
        inline(&(condition.equations.join(" = 0, ") + " = 0"))
    };
    let exceptions: Vec<String> =
        condition.exceptions.iter().map(|exception| format!("({})", self::condition(exception))).collect();
    let (except, mark) = (if exceptions.is_empty() { "" } else { ", except " }, real_mark(condition));
    format!("{words}{formula}{mark}{except}{}", exceptions.join(", "))
}

fn forest(trees: &[PrimeTree], depth: usize, lines: &mut Vec<String>) {
    for tree in trees {
        let variety = if tree.ideal.is_empty() {
            "all values".to_owned()
        } else {
            inline(&format!("V({})", tree.ideal.join(", ")))
        };
        lines.push(format!("\\hspace*{{{depth}ex}}{} {variety}", tree_label(depth)));
        forest(&tree.children, depth + 1, lines);
    }
}

/// Text of about this many bytes fills a third of a page in one column.
const ROW_BYTES: usize = 900;

/// Each row is a table of its own, so that pages can break between rows. A row too long for a
/// page is set as running text.
fn row(cells: [Vec<String>; 3]) -> String {
    if cells.iter().any(|lines| lines.iter().map(|line| line.len() + 25).sum::<usize>() > ROW_BYTES) {
        let lines: String =
            cells.iter().flatten().map(|line| format!("{}\\par\n", line.replace(" + ", "\n+ "))).collect();
        return format!("{{\\raggedright\\parindent0pt\\smallskip\n{lines}\\smallskip}}\\hrule\n");
    }
    let cells = cells.map(|lines| format!("\\raggedright {}", lines.join("\\par ")));
    format!(
        "\\noindent\\begin{{tabular}}{{@{{}}p{{.2\\linewidth}}@{{\\quad}}p{{.35\\linewidth}}@{{\\quad}}p{{.37\\linewidth}}@{{}}}}\n{}\\tabularnewline\\hline\n\\end{{tabular}}\\par\\smallskip\n",
        cells.join(" &\n")
    )
}

/// The theorem, for a discovery, and the table of segments.
pub fn segments(result: &Segments, discovery: Option<&Discovery>) -> String {
    let mut parts = vec![title(&result.heading)];
    parts.extend(coordinates_note(&result.heading).iter().map(|note| escaped(note) + "\n"));
    if let Some(discovery) = discovery {
        parts.push(format!("\\par\\noindent\\textbf{{Theorem.}} {}\n\n", discovery_sentence(discovery)));
        parts.push(itemize(
            "\\noindent Assumed throughout:",
            discovery.assumptions.iter().map(|assumption| inline(assumption)),
        ));
        parts.extend(
            condition_groups(discovery)
                .into_iter()
                .map(|(lead, group)| itemize(&format!("\\noindent {lead}"), group.into_iter().map(condition))),
        );
    }
    parts.push(format!("{}\\par\\medskip\n", escaped(&summary(result))));
    parts.push(row(["Segment", "Set", "Basis"].map(|name| vec![format!("\\textbf{{{name}}}")])));
    for (segment, number) in result.segments.iter().zip(1..) {
        let mut head =
            vec![format!("{number}: {}", inline(&format!("[{}]", segment.lpp.join(", ")))), solutions(segment)];
        head.extend(segment.role.map(|role| role.name().to_owned()));
        let mut set = Vec::new();
        forest(&segment.set, 0, &mut set);
        let basis = segment
            .basis
            .iter()
            .map(|choices| choices.iter().map(|choice| inline(choice)).collect::<Vec<_>>().join(" or ") + ";");
        parts.push(row([head, set, basis.collect()]));
    }
    if let Some(open) = &result.open {
        let mut set = Vec::new();
        forest(open, 0, &mut set);
        parts.push(row([vec!["left open".to_owned()], set, Vec::new()]));
    }
    parts.concat()
}
