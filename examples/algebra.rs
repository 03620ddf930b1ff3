//! The algebra without parameters, driven by lines of standard input. Each line is a JSON array
//! `[operation, unknowns, polynomials]`, and each answer is one line of JSON.
//!
//! ```sh
//! echo '["factor", ["x", "y"], ["x^2 - y^2"]]' | cargo run --release --example algebra
//! ```

use std::error::Error;

use orthic::algebra::Ring;
use orthic::{Options, Order};
use serde_json::{Value, json};

fn answer(line: &str, options: &Options) -> Result<Value, Box<dyn Error>> {
    let (operation, unknowns, polys): (String, Vec<String>, Vec<String>) = serde_json::from_str(line)?;
    let ring = Ring::new(&unknowns, Order::Grevlex)?.with_options(options.clone());
    Ok(match (operation.split_once(" mod "), &operation[..], &polys[..]) {
        (Some(("basis", prime)), ..) => json!(ring.basis_modulo(&polys, prime.parse()?)?),
        (_, "basis", _) => json!(ring.basis(&polys)?),
        (_, "primes", _) => json!(ring.minimal_primes(&polys)?),
        (_, "factor", [poly]) => json!(ring.factor(poly)?),
        (_, "gcd", [a, b]) => json!(ring.gcd(a, b)?),
        _ => return Err("the operations are basis, basis mod P, primes, factor (one polynomial) and gcd (two)".into()),
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let options = Options::new().timeout(std::time::Duration::from_secs(120));
    for line in std::io::stdin().lines() {
        println!("{}", answer(&line?, &options).unwrap_or_else(|error| json!({ "error": error.to_string() })));
    }
    Ok(())
}
