//! Singular scripts. The expected ideals are what Singular 4.3.1 prints.

mod common;

use common::{json, run, succeed};

const RING: &str = "LIB \"grobcov.lib\"; ring R = (0,a,b),(x,y),dp;\n";

/// The lists of the translated case, on one line.
fn system(script: &str) -> String {
    let case: toml::Table = succeed(&["translate", "-"], script).parse().unwrap();
    let keys = ["hypotheses", "thesis", "null", "nonnull", "tracer", "mover"];
    let lists = keys.iter().filter_map(|key| Some(format!("{key} {}", case.get(*key)?).replace('"', "")));
    lists.collect::<Vec<_>>().join(" ").replacen("hypotheses ", "", 1)
}

#[test]
fn expressions_have_singulars_values() {
    for (statements, expected) in [
        ("ideal F = 2x^3, x^2^3, -x**2, 1/2ax2y, x^2 /3;", "[8*x^3, x^6, -x^2, 1/2*a*x^2*y, 1/3*x^2]"),
        ("ideal F = 1 / 2*x + y, 1/2*x, -7 div 2, -7 mod 2, 1 or 0 and 0;", "[y, 1/2*x, -3, -1, 0]"),
        ("poly x2 = x + y; ideal F = x2, 3x2;", "[x + y, 3*x^2]"),
        ("poly f = x2 + ay + by + 1; ideal F = f[2], f[4], size(f), deg(f);", "[a*y + b*y, 0, 3, 2]"),
        ("ideal F = ideal(x - a) + y + 2y;", "[x - a, y]"),
        ("ideal F = ideal(x, y)^2*a;", "[a*x^2, a*x*y, a*y^2]"),
        ("ideal F; F[2] = x; F[size(F) + 2] = y; F = F, a;", "[0, x, y, a]"),
        ("ideal F = x; ideal F = F, y;", "[0, y]"),
        ("poly f = ax2y; ideal F = diff(f, x), jacob(f), subst(f, x, y, a, 2);", "[2*a*x*y, 2*a*x*y, a*x^2, 2*y^3]"),
        ("matrix M[2][2] = x, a, b, y; ideal F = det(M), M[1,2], var(2)*par(1);", "[x*y - a*b, a, a*y]"),
        ("matrix M[2][3] = x, y, 0, 0, 0, 1; ideal F = minor(M, 2);", "[x, y, 0]"),
        ("list L = x, ideal(y, a); L[3] = b; L = L + list(1); ideal F = L[2][2], L[3..4];", "[a, b, 1]"),
        ("ideal F; for (int i = 1; i <= 3; i++) { if (i != 2) { F[i] = x^i; } else { F[i] = y; } }", "[x, y, x^3]"),
        ("ideal F = x; kill F; ideal G = y; quit; ideal H;", "[y]"),
        ("ideal F = x/a - 1, (a2*y)/a;", "[x - a, a*y] nonnull [a]"),
        // Singular refuses these, and each has one meaning.
        ("ideal F = x^2/3, 2^2/3, 0.5*x, 2(x + 1), xa;", "[1/3*x^2, 4/3, 1/2*x, 2*x + 2, a*x]"),
    ] {
        assert_eq!(system(&format!("{RING}{statements}")), expected, "{statements}");
    }
    assert_eq!(system("ring R = QQ[x,y]; ideal F = x2 - y;"), "[x^2 - y]");
    assert_eq!(system("ring R = 0,(x,x(1..2),x1),lp; ideal F = x2, x(2), x(1), x1;"), "[x^2, x2, x_1, x1]");
    assert_eq!(system("ring R = (0,r),x,dp; minpoly = r2 - 2; ideal F = x/r + r3;"), "[1/2*r*x + 2*r] null [r^2 - 2]");
    assert_eq!(system("ring R = 0,x,dp; ideal F = x; ring S = 0,y,dp; ideal F = y; setring R;"), "[x]");
}

#[test]
fn calls_pose_their_own_systems() {
    for (statements, expected) in [
        ("print(grobcov(ax - b, \"null\", ideal(a)));", "[a*x - b] null [a]"),
        ("cgsdr(ax - b, list(\"nonnull\", ideal(a, b), \"out\", 0));", "[a*x - b] nonnull [[a, b]]"),
        ("locus(x - a, \"moverdim\", 1);", "[x - a] tracer [a, b] mover [y]"),
        (
            "ideal F = x - a; def G = grobcov(F); locus(F, \"grobcov\", G, \"numpar\", 1);",
            "[x - a] tracer [b] mover [y]",
        ),
        ("envelop(ax + by - 1, x2 + y2 - 1);", "[a*x + b*y - 1, x^2 + y^2 - 1, -2*b*x + 2*a*y]"),
        ("ADGT(x - a, x - b, a, 1);", "[x - a] thesis [x - b] nonnull [a]"),
        ("def G = grobcov(x); int n; for (n = 1; n <= size(G); n++) { anything(G[n]); } ring ring ring", "[x]"),
        ("int t = timer; ideal S = std(x); if (size(S) > 1) { S[2] = y; print(S); } grobcov(x); timer - t;", "[x]"),
    ] {
        assert_eq!(system(&format!("{RING}{statements}")), expected, "{statements}");
    }
}

#[test]
fn each_of_several_calls_has_its_answer() {
    let script = format!("{RING}ideal F = ax - b;\ndef G = grobcov(F, \"null\", ideal(a));\ndef H = grobcov(F);");
    let count = |call: &str| json(&["segments", "-", "--call", call], &script)["segments"].as_array().unwrap().len();
    assert_eq!([count("1"), count("2")], [2, 3]);
    let text = succeed(&["segments", "-"], &script);
    assert!(text.contains("Call 1 (grobcov in line 3)\n\n2 segments") && text.contains("line 4)\n\n3 segments"));
    assert!(run(&["segments", "-", "-f", "json"], &script).err.contains("choose one with --call"));
    assert!(run(&["segments", "-", "--call", "3"], &script).err.contains("there is no call 3"));
    let broken = format!("{script} execute(\"F = 1\"); grobcov(F);");
    assert_eq!(["2", "3"].map(|call| run(&["segments", "-", "--call", call], &broken).status), [0, 2]);
}

#[test]
fn what_could_change_a_system_is_refused_by_name() {
    for (statements, cause) in [
        ("ideal F = x; F = std(F); grobcov(F);", ":2:18: a system depends on `std`"),
        ("ideal F = x; execute(\"F = y\"); grobcov(F);", "`execute`"),
        ("ideal F = x; change(F); grobcov(F);", "`change`"),
        ("ideal F = x; proc p { F = y; } p; grobcov(F);", "`p` is a `proc`"),
        ("ideal F = x; < \"more.sing\"; grobcov(F);", "reads another file"),
        ("qring Q = std(x); grobcov(y);", "`qring`"),
        ("ideal F = x; degBound = 2; grobcov(F);", "`degBound`"),
        ("ideal F = x; if (timer > 1) { F = y; } grobcov(F);", "`timer`"),
        ("ideal F = x; if (random(0, 1)) { quit; } grobcov(F);", "`random`"),
        ("def G = grobcov(x); grobcov(G[1][2]);", "the answer to call 1"),
        ("grobcov(x, \"nul\", ideal(a));", "Did you mean `null`?"),
        ("locus(x, \"null\", ideal(a));", "`locus` has no option \"null\""),
        ("grobcov(x, \"null\", ideal(x));", "only parameters"),
        ("ideal F = 2^40*x;", "overflows"),
        ("ideal F = (x2 + 1)/(x + 1);", "remainder"),
        ("ideal F = subst(x/a, a, 2);", "denominators"),
        ("matrix M[2][3] = x, y, 1, a, b, 2; ideal F = minor(M, 2)[1];", "order and signs"),
        ("ideal F = x - a\n y - b;", ":3:2: expected `;`"),
        ("ideal F = x2 + q;", ":2:16: `q` is not declared"),
        ("ideal F = x; ideal G = y;", "declares 2 ideals"),
        ("ring S = 32003,(x),dp; ideal F = x;", "characteristic 0"),
        ("ring S = 0,(x,y),(dp(1),lp); ideal F = x;", "order is not supported"),
        ("ring S = (0,r),x,dp; minpoly = r2 - 1; ideal F = x;", "irreducible"),
    ] {
        let outcome = run(&["translate", "-"], format!("{RING}{statements}"));
        assert!(outcome.status == 2 && outcome.err.contains(cause), "{statements}: {}", outcome.err);
    }
    for script in ["ideal F = x;", "if (1) {ring R;}", "LIB \"grobcov.lib\"", "< \"other.sing\";", "grobcov(F"] {
        let outcome = run(&["segments", "-"], script);
        assert!(
            outcome.status == 2 && !outcome.err.contains("TOML") && !outcome.err.contains("XML"),
            "{}",
            outcome.err
        );
    }
    assert!(run(&["segments", "-"], "# a ring of polynomials\nvariables = [x]").err.contains("TOML"));
}

#[test]
fn where_singular_surprises_there_is_a_warning() {
    for (statements, warning) in
        [("ideal F = 1 / 2*x;", "drops the remainder"), ("ideal F = ideal(ax) + x;", "special values")]
    {
        let outcome = run(&["translate", "-"], format!("{RING}{statements}"));
        assert!(outcome.status == 0 && outcome.err.contains(warning), "{statements}: {}", outcome.err);
    }
}
