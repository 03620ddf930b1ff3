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

/// The bytes are those of Python's codecs.
#[test]
fn other_scripts_in_their_own_encodings() {
    let titles: [(&str, &[u8]); 6] = [
("Теорема о средней линии треугольника", b"\xd2\xe5\xee\xf0\xe5\xec\xe0\x20\xee\x20\xf1\xf0\xe5\xe4\xed\xe5\xe9\x20\xeb\xe8\xed\xe8\xe8\x20\xf2\xf0\xe5\xf3\xe3\xee\xeb\xfc\xed\xe8\xea\xe0"),
("Теорема о средней линии треугольника", b"\xf4\xc5\xcf\xd2\xc5\xcd\xc1\x20\xcf\x20\xd3\xd2\xc5\xc4\xce\xc5\xca\x20\xcc\xc9\xce\xc9\xc9\x20\xd4\xd2\xc5\xd5\xc7\xcf\xcc\xd8\xce\xc9\xcb\xc1"),
("三角形的中位线定理", b"\xc8\xfd\xbd\xc7\xd0\xce\xb5\xc4\xd6\xd0\xce\xbb\xcf\xdf\xb6\xa8\xc0\xed"),
("三角形の中点連結定理", b"\x8e\x4f\x8a\x70\x8c\x60\x82\xcc\x92\x86\x93\x5f\x98\x41\x8c\x8b\x92\xe8\x97\x9d"),
("삼각형의 중점 연결 정리", b"\xbb\xef\xb0\xa2\xc7\xfc\xc0\xc7\x20\xc1\xdf\xc1\xa1\x20\xbf\xac\xb0\xe1\x20\xc1\xa4\xb8\xae"),
("三角形的中線定理與證明", b"\xa4\x54\xa8\xa4\xa7\xce\xaa\xba\xa4\xa4\xbd\x75\xa9\x77\xb2\x7a\xbb\x50\xc3\xd2\xa9\xfa"),
    ];
    for (title, bytes) in titles {
        assert_eq!(result([b"title = '", bytes, b"'\nvariables = 'x'\nequations = ['x']"].concat())["title"], title);
    }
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

fn translated(key: &str, entry: &str) -> String {
    let hypotheses = if key == "equations" { "" } else { "equations = []" };
    succeed(
        &["translate", "-"],
        format!("parameters = '[a, b]'\nvariables = '{{x, y}}'\n{hypotheses}\n{key} = {entry}"),
    )
}

#[test]
fn pasted_lists_relations_and_exponents() {
    for (pasted, clean) in [
        ("'2.5e-3*x - 1E2 + 2.e+1y'", "['x/400 - 100 + 20*y']"),
        ("'2.5*10^-3*x + 4×10⁻¹'", "['x/400 + 2/5']"),
        ("'[a*x - 1,2*y]'", "['a*x - 1', '2*y']"),
        ("['{x == 1, y == b,}', 'a']", "['x - 1', 'y - b', 'a']"),
        ("'[Eq(a*x, b), Eq(y)]'", "['a*x - b', 'y']"),
        ("'(x, y)'", "['x', 'y']"),
        ("'[x + 1]*[y]'", "['x*y + y']"),
        ("['x', 'y != 0', 'a ≠ b', 'Ne(x, 1)']", "['x']\nnonnull = ['y', 'a - b', 'x - 1']"),
    ] {
        assert_eq!(translated("equations", pasted), translated("equations", clean), "{pasted}");
    }
    assert_eq!(translated("nonnull", "['[a, b]']"), translated("nonnull", "[['a', 'b']]"));
    assert_eq!(translated("nonnull", "'{a != 0, b != 0}'"), translated("nonnull", "['a', 'b']"));
    let with_e = |rest: &str| run(&["translate", "-"], format!("parameters = 'e e2'\nvariables = 'x'\n{rest}"));
    for ambiguous in ["2.5e-3*x", "2e+1", "3e2", "[x - 0,5*e]", "[x = 1,5]"] {
        assert!(with_e(&format!("equations = '{ambiguous}'")).err.contains("ambiguous"), "{ambiguous}");
    }
    assert!(with_e("equations = 'x'\nnonnull = '[e, x]'").err.contains("ambiguous"));
    assert!(with_e("equations = '2e - 3 + x^2e-1 + 1e3'").out.contains("\"e*x^2 + 2*e + 996\""));
    let inequality = with_e("equations = 'x > 0'");
    assert!(inequality.status == 2 && !inequality.err.contains("t^2"));
}

#[test]
fn a_line_break_separates_formulas_unless_it_wraps_one() {
    let block = |lines: &str| format!("\"\"\"\n{lines}\n\"\"\"");
    for (lines, clean) in [
        ("x^2 - 1\ny - x", "['x^2 - 1', 'y - x']"),
        ("x = 1\n\n  -y = 2", "['x - 1', '-y - 2']"),
        ("x - 1,\n(y - 1)*a", "['x - 1', '(y - 1)*a']"),
        ("[x - a\n y - b]", "['x - a', 'y - b']"),
        ("x^2 +\n y\n - a\n = b\n2*y", "['x^2 + y - a - b', '2*y']"),
        ("a*(x\n y + 1)", "['a*x*y + a']"),
        ("x^2\n-y", "['x^2 - y']"),
    ] {
        assert_eq!(translated("equations", &block(lines)), translated("equations", clean), "{lines}");
    }
    let basis = |lines: &str| run(&["basis", "-"], format!("variables = 'x y'\nequations = {}", block(lines)));
    assert!(basis("x^2\n-y").err.contains("continues the formula") && basis("x^2\n- y").err.is_empty());
    assert!(basis("x\ny\n(x + 1)").err.contains(":5:1: this line is ambiguous"));
    let steps = "construction = 'A = point(); B = point(); M = midpoint(A, B)'";
    let answer =
        json(&["prove", "-", "--view", "geometry"], format!("{steps}\nthesis = {}", block("MA = MB\nAB = 2 MA")));
    assert_eq!(answer["geometry"]["verdict"], "true");
}

#[test]
fn a_thesis_may_say_that_something_is_not_zero() {
    let case =
        |hypothesis: &str| format!("parameters = 'a'\nvariables = 'x'\nhypotheses = '{hypothesis}'\nthesis = 'x != 0'");
    for (hypothesis, verdict) in [("a*x = 1", "true"), ("x = a", "generally-true"), ("x^2 = a*x", "true-on-parts")] {
        assert_eq!(json(&["prove", "-"], case(hypothesis))["verdict"], verdict);
    }
    let regions = &json(&["discover", "-"], case("x = a"))["regions"];
    assert_eq!(regions["fails"], serde_json::json!([{"ideal": ["a"], "children": []}]));
}

#[test]
fn msolve_files() {
    let expected = succeed(&["translate", "-"], "variables = 'x1 y'\nequations = ['x1^2 - 2*y/3 + 1', 'x1*y']");
    assert_eq!(succeed(&["translate", "-"], "x1, y\r\n0\r\nx1^2-2/3*y\r\n+1,\r\nx1*y\r\n"), expected);
    assert!(run(&["basis", "-"], "x,y\n101\nx,\ny").err.contains(":2:1: the second line is the characteristic"));
    assert!(run(&["basis", "-"], "x,y\n0\nx+1\ny-2").err.contains(":3:4: a comma or an operator is missing"));
}

#[test]
fn input_beyond_the_limits_is_refused() {
    let system = |formula: &str| format!("parameters = 'a b c d'\nvariables = 'x'\nequations = ['{formula}']");
    let entities: String =
        (1..12).map(|n| format!("<!ENTITY e{n} \"{}\">", format!("&e{};", n - 1).repeat(10))).collect();
    let script = |rest: &str| format!("ring R=0,(x,y),dp; ideal F=x; {rest} grobcov(F);");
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
        (script("while (1) {}"), "limit"),
        (script("while (1) { F = F, F; }"), "limit"),
        (script("poly p = x + y; while (1) { p = p*p; }"), "limit"),
        (script("list L; while (1) { L = list(L); }"), "limit"),
        (script("list L; while (1) { L[1] = L; }"), "limit"),
        (script("bigint n = 3; while (1) { n = n*n; }"), "limit"),
        (script("string s = \"s\"; while (1) { s = s + s; }"), "limit"),
        (script("matrix M[99999][99999];"), "limit"),
        (script("matrix M[40][40]; F = minor(M, 20);"), "limit"),
        (script(&format!("F = {}x;", "(".repeat(100_000))), "nested"),
        (script(&format!("F = x{};", "[1]".repeat(100_000))), "nested"),
        (script(&format!("{}{}", "{".repeat(100_000), "}".repeat(100_000))), "nested"),
        ("variables = 'x'\nequations = '1e999999999'".to_owned(), "limit"),
        ("ring R=0,(x(1..2000000000)),dp;".to_owned(), "limit"),
    ] {
        let outcome = run(&["segments", "-"], &input);
        assert!(
            outcome.status == 2 && outcome.err.contains(limit) && outcome.err.len() < 1000,
            "{input:.60}: {:.300}",
            outcome.err
        );
    }
}
