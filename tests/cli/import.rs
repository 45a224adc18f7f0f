//! The files that people have, planned from the command line.
