//! The envelope of a procedure call of SCSCP.

use crate::input::syntax::xml::{self, Element};

/// What a call may apply, after the least and the greatest number of its arguments.
const SYMBOLS: [(usize, Option<usize>, &str); 7] = [
    (
        0,
        None,
        "arith1.plus arith1.times arith1.gcd arith1.lcm list1.list logic1.and logic1.or logic1.xor logic1.nand logic1.nor
        logic1.xnor",
    ),
    (1, None, "linalg2.vector linalg2.matrix linalg2.matrixrow polyd1.DMPL"),
    (1, Some(1), "arith1.unary_minus arith1.abs logic1.not linalg1.determinant linalg1.transpose polyd1.plus polyd1.times"),
    (
        2,
        Some(2),
        "arith1.minus arith1.divide arith1.power arith1.sum arith1.product nums1.rational integer1.quotient
        integer1.remainder integer1.factorof interval1.integer_interval logic1.implies logic1.equivalent relation1.eq
        relation1.neq relation1.lt relation1.leq relation1.gt relation1.geq relation1.approx linalg1.vector_selector
        linalg1.scalarproduct linalg1.vectorproduct linalg1.outerproduct polyd1.DMP polyd1.power",
    ),
    (3, Some(3), "linalg1.matrix_selector polygb1.groebner"),
    (3, Some(4), "polygb2.extended_in"),
    (4, Some(5), "polygb2.in polygb2.in_radical"),
];

/// Clients look for a procedure in this dictionary unless they are told another.
pub const TRANSIENT: &str = "scscp_transient_1";
/// Each with its least and greatest number of arguments, and what it does.
pub const PROCEDURES: [(&str, usize, usize, &str); 5] = [
    ("evaluate", 1, 1, "The value of an object."),
    (
        "extended_in",
        3,
        4,
        "Of variables, generators and polynomials: whether those lie in the ideal. With 1, also how.",
    ),
    ("in", 4, 5, "Of a polynomial, variables, an ordering and generators: whether it lies in the ideal."),
    ("in_radical", 4, 5, "Of a polynomial, variables, an ordering and generators: whether it lies in the radical."),
    ("groebner", 3, 3, "Of variables, an ordering and generators: the reduced Groebner basis."),
];

/// Every symbol that a call may apply, as `dictionary.name`, with the numbers of its arguments.
pub fn offered() -> impl Iterator<Item = (String, usize, Option<usize>)> {
    let standard = SYMBOLS
        .into_iter()
        .flat_map(|(least, most, all)| all.split_whitespace().map(move |own| (own.to_owned(), least, most)));
    standard.chain(PROCEDURES.map(|(name, least, most, _)| (format!("{TRANSIENT}.{name}"), least, Some(most))))
}

pub struct Call {
    pub id: String,
    /// As `dictionary.name`: what is applied, and the first argument if that is a symbol.
    pub head: String,
    pub symbol: Option<String>,
    /// The first argument, if that names a dictionary.
    pub dictionary: Option<String>,
    pub wants_nothing: bool,
    pub wants_cookie: bool,
    pub seconds: Option<f64>,
}

fn symbol(element: &Element) -> Option<String> {
    (element.name == "OMS").then(|| Some(format!("{}.{}", element.optional("cd")?, element.optional("name")?)))?
}

impl Call {
    /// An error has the id of the call, if that can be read.
    pub fn read(text: &str) -> Result<Call, (String, String)> {
        let root = xml::parse(text).map_err(|fault| (String::new(), fault.message))?;
        let parts = root.children.first().filter(|own| own.name == "OMATTR").map_or(&[][..], |own| &own.children);
        let option = |name: &str| {
            let mut pairs = parts.first()?.children.chunks_exact(2);
            pairs.find(|pair| symbol(&pair[0]) == Some(format!("scscp1.{name}"))).map(|pair| pair[1].text.value.trim())
        };
        let id = option("call_id").unwrap_or_default().to_owned();
        let called = match parts.get(1).map(|own| &own.children[..]) {
            Some([head, called]) if symbol(head).as_deref() == Some("scscp1.procedure_call") => called,
            _ => {
                return Err((
                    id,
                    "expected scscp1.procedure_call with one argument, in an OMATTR with its call_id".to_owned(),
                ));
            }
        };
        let applied = if called.name == "OMA" { &called.children[..] } else { &[] };
        Ok(Call {
            id,
            head: applied.first().and_then(symbol).unwrap_or_else(|| format!("{TRANSIENT}.evaluate")),
            symbol: applied.get(1).and_then(symbol),
            dictionary: applied.get(1).map(|own| own.children.last().unwrap_or(own).text.value.trim().to_owned()),
            wants_nothing: option("option_return_nothing").is_some(),
            wants_cookie: option("option_return_cookie").is_some(),
            seconds: option("option_runtime")
                .and_then(|own| own.parse::<u32>().ok())
                .map(|own| f64::from(own.max(1)) / 1000.0),
        })
    }
}
