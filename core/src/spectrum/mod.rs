//! Coincidence, balanced pairs, pure discrete spectrum and the census of Pisot substitutions.
