//! How results look: one model, and writers for text, HTML, SVG, LaTeX and TikZ.
