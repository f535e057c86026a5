//! What the substitution matrix alone decides.

/// Results that most other computations start from, kept with the rule.
#[derive(Debug, Default)]
pub(super) struct Cache {}
