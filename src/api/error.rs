//! Why there is no answer.

use crate::control::Stop;
use crate::input::InputError;
use crate::report::{Proof, Segments};

/// Why there is no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is at fault.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The computation did not finish.
    #[error("{reason}")]
    #[non_exhaustive]
    Stopped {
        /// What ended it.
        reason: Stop,
        /// The segments already settled, if it was computing segments.
        partial: Option<Box<Segments>>,
        /// The verdict, if it was proving and had found one.
        proof: Option<Box<Proof>>,
    },
    /// Orthic's check of its own answer failed, so it gives none.
    #[error("a fault in Orthic: its check of its own answer fails, since {0}; please report this case")]
    Internal(String),
}

impl From<Stop> for Error {
    fn from(reason: Stop) -> Error {
        Error::Stopped { reason, partial: None, proof: None }
    }
}
