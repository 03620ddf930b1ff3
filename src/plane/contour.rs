//! The curve on which a function changes its sign, by marching squares.

use std::collections::BTreeMap;

use super::window::Xy;

const CELLS: usize = 180;

/// An edge of the grid, by its two corners.
type Edge = [[usize; 2]; 2];

/// The arcs within `reach` of `centre` along each axis.
pub fn contour(function: impl Fn(Xy) -> f64, centre: Xy, reach: f64) -> Vec<Vec<Xy>> {
    // The odd offset keeps the grid off the lines of symmetry.
    let place = |corner: [usize; 2]| {
        [0, 1].map(|axis| centre[axis] + reach * ((2.0 * corner[axis] as f64 + 0.371) / CELLS as f64 - 1.0))
    };
    let column = |i| (0..=CELLS).map(|j| function(place([i, j])) > 0.0).collect();
    let is_positive: Vec<Vec<bool>> = (0..=CELLS).map(column).collect();
    let mut links: BTreeMap<Edge, Vec<Edge>> = BTreeMap::new();
    for (i, j) in (0..CELLS).flat_map(|i| (0..CELLS).map(move |j| (i, j))) {
        let [a, b, c, d] = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
        let crosses = |[[i, j], [k, l]]: &Edge| is_positive[*i][*j] != is_positive[*k][*l];
        let crossed: Vec<Edge> = [[a, b], [b, c], [d, c], [a, d]].into_iter().filter(crosses).collect();
        for pair in crossed.chunks_exact(2) {
            (0..2).for_each(|end| links.entry(pair[end]).or_default().push(pair[1 - end]));
        }
    }
    let zero = |edge: Edge| {
        let mut ends = edge.map(place);
        for _ in 0..24 {
            let middle = [0, 1].map(|axis| (ends[0][axis] + ends[1][axis]) / 2.0);
            ends[usize::from((function(middle) > 0.0) != is_positive[edge[0][0]][edge[0][1]])] = middle;
        }
        ends[0]
    };
    let mut starts: Vec<Edge> = links.keys().copied().collect();
    starts.sort_by_key(|edge| links[edge].len());
    let follow = |mut edge: Edge| {
        let mut arc = vec![edge];
        while let Some(next) = links.get_mut(&edge).and_then(Vec::pop) {
            links.entry(next).or_default().retain(|own| *own != edge);
            edge = next;
            arc.push(edge);
        }
        (arc.len() > 1).then(|| arc.into_iter().map(zero).collect())
    };
    starts.into_iter().filter_map(follow).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_circle_is_one_closed_arc_and_a_hyperbola_two_open_ones() {
        let circle = contour(|[x, y]| x * x + y * y - 1.0, [0.0; 2], 2.0);
        assert!(circle.len() == 1 && circle[0].first() == circle[0].last());
        assert!(circle[0].iter().all(|[x, y]| (x.hypot(*y) - 1.0).abs() < 1e-6));
        let hyperbola = contour(|[x, y]| x * x - y * y - 1.0, [0.0; 2], 2.0);
        assert!(hyperbola.len() == 2 && hyperbola.iter().all(|arc| arc[0][0].abs() > 1.9));
    }
}
