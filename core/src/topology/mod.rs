//! The complexes of a tiling space, and its cohomology.
