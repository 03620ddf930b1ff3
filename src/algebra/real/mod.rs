//! Real numbers: enclosures that decide signs, algebraic numbers and points, and a point in every open cell.

mod aberth;
mod ball;
mod bound;
mod cells;
mod complex;
mod cone;
mod doubles;
mod number;
mod point;
mod radicals;
mod roots;
mod simplex;
mod tangent;
mod triangles;

pub use ball::{Ball, Fine, Rough};
pub use cells::{Cylinders, Projector, cell_points, values_beside};
pub use complex::Complex;
pub use cone::{composed, sign_in_triangles};
pub use doubles::{Xy, distance, dot};
pub use number::{RealNumber, fixed_point, magnitude, precisions};
pub use point::{RealPoint, Values, value_at};
pub use radicals::{square_root, surd};
pub use roots::real_roots;
pub use simplex::cone_members;
pub use tangent::{half_tangent, half_tangent_ball};
pub use triangles::{Lengths, SIDE_BITS, isolated_zeros, triangle_cells};
