//! Input as people save, type and paste it, and input beyond the limits.

mod common;

use common::{json, run, succeed};

const CLEAN: &str = "title = \"Möbius\"\nparameters = [\"a\", \"b\"]\nvariables = [\"x1\", \"y\"]\norder = \"lex\"\nequations = [\"2*a*x1^2 - b*y/2\", \"3*(y + 1)*x1\"]\n";

fn result(input: impl AsRef<[u8]>) -> serde_json::Value {
    json(&["segments", "-"], input)
}

#[test]
fn encodings_and_line_ends() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    let latin: Vec<u8> = CLEAN.chars().map(|c| u8::try_from(c).unwrap()).collect();
    let windows_quotes = latin
        .iter()
        .scan(false, |open, &byte| {
            Some(if byte == b'"' {
                *open ^= true;
                0x94 - u8::from(*open)
            } else {
                byte
            })
        })
        .collect();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        latin,
        windows_quotes,
    ] {
        assert_eq!(result(bytes), result(CLEAN));
    }
    assert_eq!(result(format!("```toml\n{CLEAN}```\n")), result(CLEAN));
    assert!(run(&["segments", "-"], [b"# \xe9\n", CLEAN.as_bytes()].concat()).err.contains("read as Windows-1252"));
}

#[test]
fn spellings() {
    for (clean, typed) in [
        ("2*a*x1^2", "2a x1**2"),
        ("2*a*x1^2", "2·a×x₁²"),
        ("2*a*x1^2 - b*y/2", "2a*x_1^2 == 0.5 b y"),
        ("x1^2 - b", "x(1)^2\u{a0}− b"),
        ("x1", "x[1]"),
        ("x1", "x(1)"),
        ("3*(y + 1)*x1", "3(y+1)x1"),
        ("[\"a\", \"b\"]", "\"a, b\""),
        ("[\"a\", \"b\"]", "[“a”, ‘b’]"),
        ("order = \"lex\"", "ORDER\u{a0}= \"lp\""),
        ("\"lex\"", "\"plex\""),
        ("equations", "Hypotheses"),
    ] {
        assert_eq!(result(CLEAN.replace(clean, typed)), result(CLEAN), "{typed}");
    }
    for (typed, order) in [("dp", "grevlex"), ("Dp", "grlex"), ("degrevlex", "grevlex"), ("tdeg", "grevlex")] {
        assert_eq!(result(CLEAN.replace("lex", typed))["order"], order);
    }
    assert_eq!(json(&["segments", "-p", "α", "-v", "θ", "2α θ - 1"], "")["segments"][0]["basis"][0][0], "2*α*θ - 1");
    assert_eq!(result(CLEAN.replace("Möbius", "the “best” one, isn’t it"))["title"], "the “best” one, isn’t it");
}

#[test]
fn what_is_ambiguous_is_explained() {
    for (typed, advice) in [
        ("ay", "`a*y`"),
        ("y2", "`y^2`"),
        ("0,5*y", "decimal point"),
        ("Y", "Did you mean `y`?"),
        ("y 2", "`^` for a power"),
    ] {
        let outcome = run(&["segments", "-"], CLEAN.replace("b*y/2", typed));
        assert!(outcome.status == 2 && outcome.err.contains(advice), "{typed}: {}", outcome.err);
    }
}

#[test]
fn singular_scripts() {
    let script = "LIB \"grobcov.lib\"; // a comment; with a semicolon\nring R = (0,a,b),(x,y,z(1..2)),dp; /* ideal G = 1; */ short = 0;
        poly f = ax2y+1; ideal F = f, 2x^3 - 1/2b*z(2), z(1); ideal N = a, b;\ndef G = grobcov(F, \"nonnull\", N, \"ext\", 1); G;";
    let case = "parameters = 'a b'\nvariables = 'x y z1 z2'\nequations = ['a*x^2*y + 1', '8*x^3 - b*z2/2', 'z1']\nnonnull = [['a', 'b']]";
    assert_eq!(succeed(&["translate", "-"], script), succeed(&["translate", "-"], case));
    for (script, cause) in [
        ("ring R=32003,(x),dp; ideal F=x;", "characteristic 0"),
        ("ring R=0,(x,y),(dp(1),lp); ideal F=x;", "order is not supported"),
        ("ring R=0,(x),dp;\nideal F=x;\nF[2]=x2;", ":3:1: this statement is not understood"),
        ("ring R=0,(x),dp; ideal F=x; ideal G=x2;", "declares 2 ideals"),
        ("ring R=0,(x),dp; ideal F=x; ideal G=F*x;", "arithmetic on the ideal"),
        ("ring R=0,(x),dp;\nideal F=x2+q;", ":2:12: `q` is not declared"),
    ] {
        let outcome = run(&["segments", "-"], script);
        assert!(outcome.status == 2 && outcome.err.contains(cause), "{script}: {}", outcome.err);
    }
}

#[test]
fn input_beyond_the_limits_is_refused() {
    let system = |formula: &str| format!("parameters = 'a b c d'\nvariables = 'x'\nequations = ['{formula}']");
    let entities: String =
        (1..12).map(|n| format!("<!ENTITY e{n} \"{}\">", format!("&e{};", n - 1).repeat(10))).collect();
    let doubling: String = (1..40).map(|n| format!("poly p{n} = p{0} + p{0};", n - 1)).collect();
    for (input, limit) in [
        (system("(a+b+c+d+x)^100000"), "32767"),
        (system("(a+b+c+d+x)^30000"), "beyond the limits"),
        (system("((9^30000)^30000)^30000"), "beyond the limits"),
        (system(&format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000))), "nested"),
        (system(&"x^".repeat(100_000)), "nested"),
        (system(&"x+".repeat(3_000_000)), "4 MiB"),
        (system(&"x+".repeat(1_000_000)), "1 MiB"),
        (format!("equations = {}", "[".repeat(100_000)), "TOML"),
        (format!("<!DOCTYPE OMOBJ [<!ENTITY e0 \"x\">{entities}]><OMOBJ>&e11;</OMOBJ>"), "entity `e11`"),
        (
            "<!DOCTYPE a [<!ENTITY e SYSTEM \"Cargo.toml\">]><Construction><Title>&e;</Title></Construction>"
                .to_owned(),
            "entity `e`",
        ),
        ("<OMA>".repeat(100_000), "nested"),
        (format!("ring R=0,(x),dp; poly p0 = x; {doubling}"), "4 MiB"),
        ("ring R=0,(x(1..4000000000)),dp;".to_owned(), "limit"),
    ] {
        let outcome = run(&["segments", "-"], &input);
        assert!(
            outcome.status == 2 && outcome.err.contains(limit) && outcome.err.len() < 1000,
            "{input:.60}: {:.300}",
            outcome.err
        );
    }
}
