//! `orienteer tradeoff`.
