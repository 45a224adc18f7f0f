//! What every stage needs: the error type, and names and numbers made fit for a message.

pub(crate) mod error;
pub(crate) mod text;
