//! The view and the data of each result, and the sections of the sheet that gather them.

mod rule;
