//! A case as it was read.

use crate::discovery::Statement;

#[derive(Clone, Debug)]
pub struct Case {
    pub title: Option<String>,
    pub source: Option<String>,
    pub statement: Statement,
}
