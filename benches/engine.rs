//! The library without process start-up, and the integer crates behind the choice of dashu.

use std::hint::black_box;
use std::ops::{AddAssign, Mul};

use criterion::{Criterion, criterion_group, criterion_main};
use orthic::{Case, Kind, Options};

fn paper(criterion: &mut Criterion) {
    for name in ["singular-conic", "tangent-to-circle", "aligned-points", "isosceles-orthic", "skaters"] {
        let case = Case::read(format!("{}/discovery-cases/{name}.toml", env!("CARGO_MANIFEST_DIR"))).expect("a case");
        criterion.bench_function(name, |bencher| bencher.iter(|| case.segments(Kind::Minimal, &Options::new())));
    }
}

/// The product of two dense polynomials with 32 small coefficients.
fn convolution<T: From<i64> + Clone + AddAssign>(criterion: &mut Criterion, name: &str)
where
    for<'a> &'a T: Mul<&'a T, Output = T>,
{
    let coefficients: Vec<T> = (0..32).map(|k| T::from(k * k * 37 - 9000)).collect();
    criterion.bench_function(name, |bencher| {
        bencher.iter(|| {
            let mut product = vec![T::from(0); 63];
            for (offset, a) in black_box(&coefficients).iter().enumerate() {
                product[offset..].iter_mut().zip(&coefficients).for_each(|(sum, b)| *sum += a * b);
            }
            product
        })
    });
}

fn integers(criterion: &mut Criterion) {
    convolution::<num_bigint::BigInt>(criterion, "integers/num-bigint");
    convolution::<dashu_int::IBig>(criterion, "integers/dashu");
}

criterion_group!(benches, paper, integers);
criterion_main!(benches);
