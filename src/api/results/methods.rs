//! What a caller can do with a result.

use num_rational::BigRational;

use crate::api::error::Error;
use crate::control::catch_stop;
use crate::input::InputError;
use crate::render::{self, TreeView};
use crate::report::{
    Basis, Components, Discovery, Elimination, Exploration, Geometric, GeometryDiscovery, GeometryLocus, GeometryProof,
    Locus, Proof, RealDiscovery, Reduction, Segments, Solutions, Specialization, Verification,
};

impl Segments {
    /// The segment of a point and the basis there; `values` follow the order of the parameters.
    ///
    /// ```
    /// use orthic::{BigRational, Case, Kind, Options};
    ///
    /// let case = Case::parse("parameters = 'a, b'\nvariables = 'x'\nequations = ['a*x = b']")?;
    /// let point = [3, 2].map(|n| BigRational::from_integer(n.into()));
    /// let fibre = case.segments(Kind::Minimal, &Options::new())?.at(&point)?;
    /// assert_eq!((fibre.segment, &fibre.basis[0][..]), (Some(1), "x - 2/3"));
    /// # Ok::<(), orthic::Error>(())
    /// ```
    pub fn at(&self, values: &[BigRational]) -> Result<Specialization, Error> {
        let refuse = |message: String| Error::from(InputError::unplaced("point", message));
        if values.len() != self.heading.parameters.len() {
            return Err(refuse(format!("give one value for each of the {} parameters", self.heading.parameters.len())));
        }
        let point: Vec<_> = values.iter().cloned().enumerate().collect();
        catch_stop(|| self.specialize(&point))?
            .ok_or_else(|| refuse("the segments hold a polynomial that cannot be read".to_owned()))
    }

    /// The segment tree as SVG.
    pub fn to_svg(&self) -> String {
        render::svg::tree(self, &TreeView::default())
    }

    /// The segment tree in Graphviz's language.
    pub fn to_dot(&self) -> String {
        render::dot::tree(self, &TreeView::default())
    }
}

macro_rules! printable {
    ($($result:ty => $text:path),* $(,)?) => {$(
        impl $result {
            /// The JSON that the command line prints.
            pub fn to_json(&self) -> String {
                render::json(self)
            }
        }

        impl crate::api::answer::Plain for $result {
            fn text(&self) -> String {
                $text(self)
            }

            fn json(&self) -> String {
                self.to_json()
            }
        }

        /// The text view.
        impl std::fmt::Display for $result {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str(&$text(self))
            }
        }
    )*};
}

printable! {
    Segments => render::text::segments,
    Discovery => render::text::discovery,
    Locus => render::text::locus,
    Solutions => render::solutions::solutions_text,
    RealDiscovery => render::solutions::real_text,
    Proof => render::proof_text::proof,
    GeometryProof => render::figures::text,
    Geometric<GeometryDiscovery> => render::figures::text,
    Geometric<GeometryLocus> => render::figures::text,
    Geometric<Exploration> => render::figures::text,
    Verification => render::proof_text::verification,
    Components => render::proof_text::components,
    Elimination => render::proof_text::elimination,
    Basis => render::proof_text::basis,
    Reduction => render::proof_text::reduction,
}
