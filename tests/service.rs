//! `orthic serve` on loopback: HTTP, the drawing behind the page, and SCSCP.

mod common;

use std::io::{BufRead, BufReader, Read};

use common::server::Server;
use common::{ENDLESS, run};
use serde_json::{Value, json};

const LINEAR: &str = "parameters = 'a b'\nvariables = 'x'\nhypotheses = ['a*x = b']\nthesis = ['a*x^2 = b*x']";

#[test]
fn each_command_gives_what_the_command_line_does() {
    let server = Server::start(&["--port", "0"]);
    for (command, options, flags) in [
        ("segments", json!({"cover": true}), &["--cover"][..]),
        ("segments", json!({"at": "a=2,b=1"}), &["--at", "a=2,b=1"]),
        ("solve", json!({"real": true, "count": "infinite"}), &["--real", "--count", "infinite"]),
        ("prove", json!({"certificate": true, "conditions": "all"}), &["--certificate", "--conditions", "all"]),
        ("discover", json!({}), &[]),
        ("components", json!({}), &[]),
        ("basis", json!({"over": "rationals", "matrix": true}), &["--over", "q", "--matrix"]),
        ("reduce", json!({"polynomials": ["x^2"]}), &["x^2"]),
    ] {
        let expected = common::json(&[&[command, "-"], flags].concat(), LINEAR);
        assert_eq!(server.post(command, json!({"case": LINEAR, "options": options})), (200, expected), "{command}");
    }
    let proof = server.post("prove", json!({"case": LINEAR, "certificate": true})).1;
    assert_eq!(server.post("verify", json!({"case": LINEAR, "proof": proof})).0, 200);
    assert_eq!(server.post("verify", json!({"case": LINEAR.replace("b*x'", "b'"), "proof": proof})).0, 400);
}

#[test]
fn errors_have_their_place_and_cause() {
    let server = Server::start(&["--port", "0"]);
    let (status, body) = server.post("segments", json!({"case": "variables = ['x']\nequations = ['x + y']"}));
    assert_eq!((status, &body["error"]["line"], &body["error"]["column"]), (400, &json!(2), &json!(19)));
    for (body, cause) in [
        (json!({"case": LINEAR, "covr": true}).to_string(), "Did you mean `cover`?"),
        (json!({"case": LINEAR, "cover": "yes"}).to_string(), "`cover` cannot be read: invalid type"),
        (json!({"case": LINEAR, "format": "png"}).to_string(), "use svg"),
        (json!({"case": "discovery-cases/linear-equation.toml"}).to_string(), "A case file is TOML"),
        ("{\"case\": ".to_owned(), "not a JSON object"),
    ] {
        let (status, found) = server.raw("segments", "", &body);
        assert!(status == 400 && found["error"]["message"].as_str().unwrap().contains(cause), "{found}");
    }
    assert_eq!(server.raw("batch", "", "{}").0, 404);
    assert_eq!(server.raw("segments", "", &" ".repeat(9 << 20)).0, 413);
    let waiting =
        "POST /api/segments HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 99999999\r\n\r\n";
    for (request, status) in [("GET / HTTP/1.1\r\n\r\n", "400"), (waiting, "413")] {
        assert_eq!(&BufReader::new(server.open(request)).lines().next().unwrap().unwrap()[9..12], status);
    }
}

#[test]
fn strangers_are_refused() {
    let (server, body) = (Server::start(&["--port", "0", "--token", "s3cret"]), json!({"case": LINEAR}).to_string());
    let own = format!("Origin: http://{}\r\n", server.1);
    for (headers, status) in [
        (&own[..], 200),
        ("Host: localhost:1\r\n", 200),
        ("Host: localhost.example.org\r\n", 403),
        ("Origin: http://example.org\r\n", 403),
        ("Origin: http://127.0.0.1:1\r\n", 403),
        ("Origin: null\r\n", 403),
    ] {
        assert_eq!(
            server.raw("segments", &format!("{headers}Authorization: Bearer s3cret\r\n"), &body).0,
            status,
            "{headers}"
        );
    }
    for headers in ["", "Authorization: Bearer s3cre\r\n"] {
        assert_eq!(server.raw("segments", headers, &body).0, 401);
    }
    // Both are refused before anything listens.
    assert!(run(&["serve", "--host", "0.0.0.0"], "").err.contains("needs a token"));
    assert!(run(&["serve", "--host", "0.0.0.0", "--token", "t", "--scscp", "0"], "").err.contains("only on loopback"));
}

#[test]
fn a_hopeless_request_costs_only_itself() {
    let server = Server::start(&["--port", "0", "--jobs", "1", "--timeout", "1000"]);
    let (status, body) = server.post("segments", json!({"case": ENDLESS, "timeout": 0.2}));
    assert_eq!((status, &body["error"]["kind"], &body["partial"]["partial"]), (422, &json!("timeout"), &json!(true)));
    let good = || server.post("segments", json!({"case": LINEAR})).0;
    let leaving = server.send("segments", "", &json!({"case": ENDLESS}).to_string());
    assert!((0..50).any(|_| good() == 503));
    drop(leaving);
    assert!((0..5).any(|_| good() == 200));
    let body = json!({"case": ENDLESS}).to_string();
    let request =
        format!("POST /api/segments HTTP/1.1\r\nHost: localhost\r\nContent-Length: {}\r\n\r\n{body}", body.len());
    let pipelining = server.open(&request.repeat(2));
    assert!((0..50).any(|_| good() == 503));
    drop(pipelining);
    assert!((0..5).any(|_| good() == 200));
    if cfg!(unix) {
        let small = Server::start(&["--port", "0", "--memory", "1M"]);
        assert_eq!(small.post("segments", json!({"case": ENDLESS})).1["error"]["kind"], "memory");
    }
}

#[test]
fn a_figure_follows_the_point_that_is_dragged() {
    let server = Server::start(&["--port", "0"]);
    let draw = |steps: &str, mut request: Value| {
        request["case"] = json!(format!("construction = 'A, B, C = triangle(); {steps}'"));
        request["places"] = json!({"A": [0, 0], "B": [4, 0], "C": [1, 3], "D": [1, -2]});
        server.post("draw", request).1
    };
    let place = |scene: &Value, name: &str| serde_json::from_value::<[f64; 2]>(scene["places"][name].clone()).unwrap();
    let assert_at = |scene: &Value, name: &str, [x, y]: [f64; 2]| {
        let found = place(scene, name);
        assert!((found[0] - x).hypot(found[1] - y) < 1e-6, "{name} is at {found:?}");
    };
    assert_at(&draw("D = on(AB)", json!({"point": "B", "to": [0, 8]})), "D", [0.0, 2.0]);
    assert_at(&draw("D = on(segment(A, B))", json!({"point": "D", "to": [9, 1]})), "D", [4.0, 0.0]);
    assert_at(&draw("D = on(circle(A, B))", json!({"point": "D", "to": [-6, 8]})), "D", [-2.4, 3.2]);
    assert_at(&draw("D = intersection(circle(A, B), circle(B, A))", json!({})), "D", [2.0, -12f64.sqrt()]);
    let missing = draw("D = intersection(circle(C, 1), AB); M = midpoint(A, B)", json!({}));
    assert!(missing["whole"] == false && missing["points"][3]["at"].is_null() && place(&missing, "M") == [2.0, 0.0]);
    let snapped =
        draw("", json!({"point": "C", "conditions": [["CA = CB"], ["∠ACB = 90°"]], "snap": 0, "guides": true}));
    assert_at(&snapped, "C", [2.0, 3.0]);
    assert_eq!(snapped["conditions"], json!([true, false]));
    let circle = serde_json::from_value::<Vec<Vec<[f64; 2]>>>(snapped["guides"][1].clone()).unwrap().concat();
    assert!(circle.len() > 40 && circle.iter().all(|[x, y]| ((x - 2.0).hypot(*y) - 2.0).abs() < 1e-5));
    let tied = draw("CA = CB", json!({"point": "B", "to": [6, 0]}));
    assert_at(&tied, "B", [6.0, 0.0]);
    let [a, c] = ["A", "C"].map(|name| place(&tied, name));
    assert!(((c[0] - a[0]).hypot(c[1] - a[1]) - (c[0] - 6.0).hypot(c[1])).abs() < 1e-9);
}

#[test]
fn scscp_answers_each_call_and_survives_bad_ones() {
    let server = Server::start(&["--scscp", "0"]);
    let call = |id: &str, cd: &str, name: &str| {
        format!(
            "<?scscp start ?>\n<OMOBJ><OMATTR><OMATP><OMS cd='scscp1' name='call_id'/><OMSTR>{id}</OMSTR></OMATP>\
             <OMA><OMS cd='scscp1' name='procedure_call'/><OMA><OMS cd='{cd}' name='{name}'/><OMI>6</OMI><OMI>7</OMI>\
             </OMA></OMA></OMATTR></OMOBJ>\n<?scscp end ?>\n"
        )
    };
    let calls = [
        "<?scscp version=\"1.3\" ?>\n<?scscp start ?><OMOBJ><?scscp cancel ?>",
        &call("a&lt;", "arith1", "times"),
        "<?scscp start ?><OMOBJ><?scscp end ?>",
        &call("b", "transc1", "log"),
        &call("c", "logic1", "and"),
        &call("d", "integer1", "factorof"),
        &call("e", "arith1", "plus").replace("<OMI>7", "<?scscp info=\"half\" ?><?scscp novel ?><OMI>7"),
        &call("f", "scscp2", "get_signature").replace("<OMI>6</OMI><OMI>7</OMI>", "<OMS cd='polygb2' name='in'/>"),
        &call("g", "scscp2", "get_transient_cd"),
    ];
    let lines = BufReader::new(server.open(&calls.concat())).lines().map(Result::unwrap);
    let mut replies = lines.filter(|line| line.starts_with("<OMATTR>"));
    for parts in [
        ["a&lt;<", "<OMI>42<"],
        ["terminated", "never closed"],
        [">b<", "unhandled_symbol"],
        [">c<", "a truth value"],
        [">d<", "\"false\""],
        [">e<", "<OMI>13<"],
        [">f<", "<OMI>4</OMI><OMI>5</OMI>"],
        [">g<", "no_such_transient_cd"],
    ] {
        let reply = replies.next().unwrap();
        assert!(parts.iter().all(|part| reply.contains(part)), "{reply}");
    }
    for greeting in ["<?scscp version=\"9\" ?>", "POST / HTTP/1.1\r\n\r\n<?scscp version=\"1.3\" ?><?scscp quit ?>"] {
        let mut text = String::new();
        server.open(greeting).read_to_string(&mut text).unwrap();
        assert!(text.contains("<?scscp quit reason=\"not supported version\" ?>"), "{text}");
    }
}
