//! Exit statuses, and the messages that go with them.

use crate::api::Error;
use crate::control::Stop;
use crate::input::InputError;

/// Why a command ends with a status other than 0.
pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Failure {
        Failure { status: 2, message: message.into() }
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Failure {
        Failure::usage(error.to_string())
    }
}

impl From<clap::Error> for Failure {
    fn from(error: clap::Error) -> Failure {
        Failure::usage(error.to_string())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let status = match error {
            Error::Input(_) => 2,
            Error::Stopped { reason: Stop::Cancelled, .. } => 130,
            Error::Stopped { .. } => 3,
            Error::Internal(_) => 1,
        };
        Failure { status, message: error.to_string() }
    }
}
