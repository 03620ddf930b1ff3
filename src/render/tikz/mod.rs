//! Pictures in TikZ, to paste into a document. They need no library of TikZ, and their styles stand at the top.

mod figure;
mod frame;
mod tree;

pub use figure::figures;
pub use tree::tree;
