//! From what the engines find to the plain data of `report`.

mod algebra;
pub(super) mod checksum;
mod discovery;
mod figures;
mod findings;
mod heading;
mod methods;
mod narrator;
mod point;
mod proof;
mod quantities;
mod ranges;
mod real_regions;
mod segments;
mod solutions;
mod spelling;
mod trees;
mod verification;
