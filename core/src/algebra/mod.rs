//! Integer matrices, polynomials, number fields and direct limits.
