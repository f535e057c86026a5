//! The words that a substitution admits.
