//! The one error type of the library: what went wrong, and where.

use std::fmt;

use crate::base::text::printable;

/// The class of an [`Error`], which decides the program's exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A plan breaks its mission's rules, or host and device disagree.
    CheckFailed,
    /// Bad usage or input, or a file or device that cannot be used.
    Input,
    /// No feasible plan exists, or none was found. [`Error::proves_no_plan`] says which.
    NoPlan,
}

impl ErrorKind {
    /// The status with which `orienteer` exits on this kind of error.
    pub fn exit_status(self) -> u8 {
        match self {
            Self::CheckFailed => 1,
            Self::Input => 2,
            Self::NoPlan => 3,
        }
    }
}

/// A cause, with its file and line where they are known.
///
/// It displays as `file: line 7: cause`, with control characters escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    file: Option<String>,
    line: Option<usize>,
    cause: String,
    details: Vec<String>,
    proves_no_plan: bool,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, cause: impl fmt::Display) -> Self {
        Self {
            kind,
            file: None,
            line: None,
            cause: cause.to_string(),
            details: Vec::new(),
            proves_no_plan: false,
        }
    }

    pub(crate) fn input(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Input, cause)
    }

    /// Names the file, unless one is named already.
    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.file.get_or_insert_with(|| file.to_string());
        self
    }

    /// Names the line, counted from 1, unless one is named already.
    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    /// Adds findings that are shown under the cause, one a line.
    pub(crate) fn with_details(mut self, details: Vec<String>) -> Self {
        self.details = details;
        self
    }

    pub(crate) fn proving_no_plan(mut self) -> Self {
        self.proves_no_plan = true;
        self
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Whether it is proved that the mission, less any reserve, has no feasible plan. After any
    /// other error of kind [`NoPlan`](ErrorKind::NoPlan), a longer search may find one.
    pub fn proves_no_plan(&self) -> bool {
        self.proves_no_plan
    }

    /// The file at fault, if there is one.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The line at fault, counted from 1, if there is one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What went wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The single findings behind the cause, such as each rule that a plan breaks.
    pub fn details(&self) -> &[String] {
        &self.details
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const DETAILS_SHOWN: usize = 20;

        if let Some(file) = &self.file {
            write!(f, "{}: ", printable(file))?;
        }
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&printable(&self.cause))?;
        for detail in self.details.iter().take(DETAILS_SHOWN) {
            write!(f, "\n  {}", printable(detail))?;
        }
        if self.details.len() > DETAILS_SHOWN {
            write!(f, "\n  and {} more", self.details.len() - DETAILS_SHOWN)?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}
