"""Other programs read what Orthic writes: Chromium, LaTeX, Singular, Graphviz, GNU parallel, a schema validator."""

import json
import os
import re
import subprocess

import jsonschema
import pytest
from harness import BINARY, ROOT, SHARED, oracle

CASES = ROOT / "discovery-cases"
ORTHIC = CASES / "constructions" / "orthic-isosceles.toml"
SOLVING = CASES / "solving"
TITLE = '</title><script>alert(1)</script> "q" \\input{x} }{ $&%#_^~ ]]> α 漢 \\N \\'
SAMPLES = [
    ("discover", ORTHIC),
    ("discover", CASES / "constructions" / "simson-converse.toml"),
    ("segments", CASES / "singular-conic.toml"),
    *(("discover", CASES / f"{name}.toml") for name in ["tangent-to-circle", "aligned-points", "skaters"]),
]
LARGE_SAMPLES = [
    pytest.param("segments", SHARED / "cases" / "literature" / f"{name}.toml", marks=pytest.mark.shared)
    for name in ["romin-robot", "kapur-qe"]
]


def run(*arguments, text=None):
    return subprocess.run([BINARY, *arguments], input=text, capture_output=True, text=True, check=True).stdout


@pytest.fixture
def awkward(tmp_path):
    """A case whose title and names mean something in each of the formats."""
    path = tmp_path / "awkward.toml"
    path.write_text(
        f"title = {json.dumps(TITLE)}\nsource = {json.dumps(TITLE)}\n"
        'parameters = ["α", "size"]\nvariables = ["x\'", "if", "_y_1"]\n'
        'hypotheses = ["α*x\' - size/2", "if - 1", "_y_1"]\nthesis = ["α*(x\' - if)"]\n'
    )
    return path


def test_pointing_at_a_condition_lights_its_curve_and_branch(browser):
    page, requests = browser.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    page.set_content(run("discover", ORTHIC, "--format", "html"))
    assert page.locator(".lit").count() == 0
    page.locator("span.condition:visible", has_text="perpendicular(C, A, C, B)").hover()
    assert "the angle at C is right" in page.locator(".figures > .lit").text_content()
    page.get_by_text("The translated system, over the complex numbers").click()
    assert page.locator(".lit").count() == 0
    page.locator("span.condition", has_text="the angle at C is right").hover()
    assert "the angle at C is right" in page.locator(".figures > .lit").text_content()
    assert page.locator(".plane .lit title").all_text_contents() == ["a² + b² − 1 = 0"]
    assert set(page.locator(".tree .lit title").all_text_contents()) == {"V(a² + b² − 1)"}
    assert page.locator(".plane .lit polyline").first.evaluate("line => getComputedStyle(line).strokeWidth") == "6px"
    page.locator("h1").first.hover()
    assert page.locator(".lit").count() == 0
    assert page.locator("math").count() > 50 and requests == []


def test_the_report_follows_dark_mode_but_prints_on_white(browser):
    page = browser.new_page(color_scheme="dark")
    page.set_content(run("discover", ORTHIC, "--format", "html"))
    background = "getComputedStyle(document.body).backgroundColor"
    assert page.evaluate(background) == "rgb(22, 24, 28)"
    page.emulate_media(media="print")
    assert page.evaluate(background) == "rgb(255, 255, 255)"


LABEL_FAULTS = """() => [...document.querySelectorAll("svg[role]")].flatMap((svg) => {
  const frame = svg.getBoundingClientRect();
  const boxes = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect(),
    text.parentNode.querySelector(":scope > rect:not(.paper):not(.rule)") && text.parentNode.tagName == "g"
      ? text.parentNode.querySelector("rect").getBoundingClientRect() : frame]);
  const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  return boxes.filter(([, box, outer], index) => box.left < outer.left || box.right > outer.right
    || box.top < outer.top || box.bottom > outer.bottom || boxes.slice(0, index).some(([, other]) => meet(box, other)));
}).map(([text]) => text)"""


@pytest.mark.parametrize(("command", "path"), SAMPLES + LARGE_SAMPLES)
def test_no_label_is_clipped_or_covered_and_a_phone_does_not_scroll_sideways(browser, command, path):
    page = browser.new_page()
    for flags in [["--shared"], []]:
        page.set_content(run(command, path, "--format", "html", *flags))
        assert page.evaluate(LABEL_FAULTS) == []
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_title_stays_text_in_the_browser_and_in_graphviz(browser, awkward):
    page = browser.new_page()
    page.set_content(run("discover", awkward, "--format", "html"))
    assert page.title() == page.locator("h1").text_content() == TITLE
    assert page.locator("script").count() == 1
    page.set_content(run("discover", awkward, "--format", "svg", "--graphviz"))
    assert TITLE in " ".join(page.locator("text").all_text_contents())
    assert page.locator("a").first.get_attribute("xlink:title").startswith(TITLE)


def test_latex_compiles_with_no_package(tmp_path, awkward):
    runs = [*SAMPLES, ("discover", awkward), ("prove", awkward), ("prove", CASES / "altitudes.toml", "--certificate")]
    runs += [("solve", awkward), ("prove", awkward, "--real"), ("discover", SOLVING / "circle-below-line.toml")]
    runs += [("solve", SOLVING / f"{name}.toml", "--real") for name in ["circle-and-cross", "robot-arm"]]
    runs += [
        ("solve", "-v", "x", "(x^3 - 2)*(x^5 - x - 1)"),
        ("solve", "--real", "-v", "x", "-p", "a", "x^2 = a^3 - a - 1"),
    ]
    body = "\n".join(run(*arguments, "--format", "latex") for arguments in runs)
    (tmp_path / "all.tex").write_text(f"\\documentclass{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout[-1500:]
    assert b"Overfull \\vbox" not in done.stdout


def test_tikz_compiles_and_has_greek_letters(tmp_path, awkward):
    figures = CASES / "constructions"
    runs = [*SAMPLES, ("discover", awkward), ("discover", ORTHIC, "--shared"), ("segments", ORTHIC, "--depth", "1")]
    runs += [("prove", figures / "euler-line.toml"), ("explore", figures / "napoleon.toml")]
    runs += [("locus", figures / "ladder.toml"), ("plot", figures / "orthic-isosceles.toml")]
    greek = ("segments", "-p", "beta,mu1", "-v", "x", "beta*x = mu1")
    pictures = [run(*arguments, "--format", "tikz") for arguments in [*runs, greek]]
    assert "V(\\mu _{1},\\allowbreak  \\beta )" in pictures[-1] and "V(μ₁, β)" in run(*greek, "--format", "svg")
    preamble = "\\documentclass{article}\n\\usepackage{tikz}\n\\begin{document}\n"
    (tmp_path / "all.tex").write_text(preamble + "\n".join(pictures) + "\\end{document}\n")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout[-1500:]


@pytest.mark.shared
def test_singular_reads_the_export(awkward):
    for command, path in [*SAMPLES, ("discover", awkward)]:
        result = json.loads(run(command, path, "--format", "json"))
        printed = oracle("singular").run(
            run(command, path, "--format", "singular") + "orthic_title; size(orthic_segments);", 60
        )
        assert printed.splitlines() == [result["title"], str(len(result["segments"]))]
    # Over Q(u) the generic segment's basis is Singular's own.
    script = run("segments", CASES / "altitudes.toml", "--format", "singular")
    script += """ideal theirs = std(orthic_hypotheses + orthic_thesis); ideal ours; int i;
    for (i = 1; i <= size(orthic_segments[1][2]); i++) { ours = ours + orthic_segments[1][2][i]; }
    size(reduce(ours, theirs)) + size(reduce(theirs, std(ours)));"""
    assert oracle("singular").run(script, 60).strip() == "0"


@pytest.mark.shared
def test_no_name_that_singular_knows_breaks_the_export():
    singular = oracle("singular")
    known = singular.run("string(reservedNameList()); string(names(Top));", 60)
    names = sorted(set(re.findall(r"[A-Za-z]\w*", known)))
    assert "nc_algebra" in names
    script = run("segments", "-v", ",".join(names), "+".join(names), "--format", "singular")
    assert singular.run(script + "size(orthic_hypotheses[1]);", 60).strip() == str(len(names))


LOCI = {
    "limacon": run("translate", CASES / "constructions" / "limacon.toml"),
    "four-bar": run("translate", CASES / "constructions" / "watt-linkage.toml"),
    "offset": """parameters = ["x", "y"]\nvariables = ["u", "v"]
        equations = ["v - u^2", "(x - u)^2 + (y - v)^2 - 1", "(x - u) + 2*u*(y - v)"]""",
    "accumulation": """parameters = ["x", "y"]\nvariables = ["u", "v"]
        equations = ["u^2 + v^2 - 1", "(x - u)^2 + (y - v)^2 - 1", "(x - u)*v - (y - v)*u"]""",
    "degenerate": """parameters = ["x", "y"]\nvariables = ["u", "v"]
        equations = ["u^2 + v^2 - 1", "y*(x - 2*u)", "y*(y - v)"]""",
}


@pytest.mark.parametrize("name", LOCI)
@pytest.mark.shared
def test_loci_agree_with_singular(name, tmp_path):
    path = tmp_path / "locus.toml"
    path.write_text(LOCI[name])
    singular, polynomials, result = (
        oracle("singular"),
        oracle("polynomials"),
        json.loads(run("locus", path, "-f", "json")),
    )
    case = singular.Case.load(path)
    # Singular takes the last variables for the mover.
    case.variables = [name for name in case.variables if name not in result["mover"]] + result["mover"]
    script = f"""LIB "grobcov.lib"; ring R=(0,{case.encode(case.parameters)}),({case.encode(case.variables)}),dp; short=0;
    def L=locus(ideal({case.encode(case.hypotheses)})); int i; int j; string s;
    for (i = 1; i <= size(L); i++) {{
      s = L[i][3][2] + ";" + string(L[i][1]);
      for (j = 1; j <= size(L[i][2]); j++) {{ s = s + ";" + string(L[i][2][j]); }}
      s;
    }}"""

    def ideal(basis):
        return frozenset(polynomials.up_to_scalar(polynomials.parse(element, case.parameters)) for element in basis)

    theirs = set()
    for line in re.sub(r"[()]", "", case.decode(singular.run(script, 120))).split():
        kind, top, *holes = line.split(";")
        theirs.add(
            (kind.lower(), ideal(top.split(",")), frozenset(ideal(hole.split(",")) for hole in holes if hole != "1"))
        )
    ours = {
        (c["class"], ideal(c["ideal"]), frozenset(ideal(hole["ideal"]) for hole in c["children"]))
        for c in result["components"]
    }
    assert ours == theirs
    assert name not in ("accumulation", "degenerate") or name in {kind for kind, _, _ in ours}


ENVELOPES = {
    "astroid": ("t*x + s*y - s*t", "s^2 + t^2 - 1"),
    "offset": ("(x - s)^2 + (y - t)^2 - 1", "t - s^2"),
    "normals": ("(x - s) + 2*s*(y - t)", "t - s^2"),
}


@pytest.mark.parametrize(("family", "restriction"), ENVELOPES.values(), ids=ENVELOPES)
@pytest.mark.shared
def test_envelopes_agree_with_singular(family, restriction):
    polynomials = oracle("polynomials")
    script = f"""LIB "grobcov.lib"; ring R=(0,x,y),(s,t),dp; short=0;
    def L=envelop({family}, ideal({restriction}));"""
    printed = oracle("singular").run(script + "int i; for (i = 1; i <= size(L); i++) { string(L[i][1]); }", 120)

    def primes(bases):
        return {frozenset(polynomials.up_to_scalar(polynomials.parse(e, ["x", "y"])) for e in own) for own in bases}

    theirs = primes(line.split(",") for line in re.sub(r"[()]", "", printed).split())
    case = f"parameters = 'x, y'\nvariables = 's, t'\nenvelope = '{family}'\nhypotheses = ['{restriction}']"
    for text in [case, script]:
        result = json.loads(run("locus", "-", "-f", "json", text=text))
        assert theirs and primes(component["ideal"] for component in result["components"]) == theirs


@pytest.mark.shared
def test_json_fits_the_schema():
    schema, theorem = json.loads((ROOT / "docs" / "schema.json").read_text()), CASES / "parallelogram.toml"
    proof = run("prove", theorem, "--certificate", "--conditions", "all", "-f", "json")
    endless = [
        BINARY,
        "segments",
        SHARED / "cases" / "hard" / "multiple-roots-7.toml",
        "--timeout",
        "0.3",
        "-f",
        "json",
    ]
    outputs = [("prove", proof), ("verify", run("verify", theorem, "-", "-f", "json", text=proof))]
    outputs.append(("segments", subprocess.run(endless, capture_output=True, text=True, check=False).stdout))
    outputs.append(("elimination", run("discover", theorem, "--method", "elimination", "-f", "json")))
    for arguments in [
        *SAMPLES,
        *(("segments", theorem, *flags) for flags in [["--cover"], ["--any"], ["--at", "u1=1,u2=2,u3=1/2"]]),
        *((command, theorem) for command in ["components", "reduce"]),
        ("basis", theorem, "--matrix"),
        ("prove", ORTHIC),
        ("solve", SOLVING / "circle-and-cross.toml", "--real"),
        ("solve", SOLVING / "cusp.toml", "--at", "p=1,q=1", "--count", "3"),
        ("prove", CASES / "constructions" / "euler-line.toml"),
        ("locus", CASES / "constructions" / "limacon.toml"),
    ]:
        outputs.append((arguments[0], run(*arguments, "-f", "json")))
    for command, name in [("explore", "napoleon"), ("discover", "pentagon"), ("locus", "ladder")]:
        outputs.append(("geometry", run(command, CASES / "constructions" / f"{name}.toml", "-f", "json")))
    outputs.append(("real", run("discover", SOLVING / "circle-below-line.toml", "-f", "json")))
    napoleon = CASES / "constructions" / "napoleon.toml"
    certified = run("prove", napoleon, "--view", "geometry", "--certificate", "-f", "json")
    outputs += [("geometry", certified), ("verify", run("verify", napoleon, "-", "-f", "json", text=certified))]
    for name, output in outputs:
        # Stricter than the published schema: each key at the top must be described.
        strict = {"$defs": schema["$defs"], "$ref": f"#/$defs/{name}", "unevaluatedProperties": False}
        jsonschema.Draft202012Validator(strict).validate(json.loads(output))


@pytest.mark.shared
def test_the_recipe_for_gnu_parallel(tmp_path):
    recipe, environment = ROOT / "docs" / "schedulers" / "parallel.sh", os.environ | {"ORTHIC": str(BINARY)}
    subprocess.run([recipe, "3", tmp_path / "a b", SHARED / "cases" / "paper"], env=environment, check=True)
    assert len(list((tmp_path / "a b").glob("journal-*-of-3.jsonl"))) == 3
    assert (tmp_path / "a b" / "summary.csv").read_text().count(",done,") == len(
        list(SHARED.glob("cases/paper/*.toml"))
    )
