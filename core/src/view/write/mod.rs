//! The writers: one for each format, each escaping in one place.

mod linear;
mod plain;

use super::View;

impl View {
    pub(crate) fn to_evcxr(&self) -> String {
        format!("EVCXR_BEGIN_CONTENT text/plain\n{}EVCXR_END_CONTENT\n", self.to_text(80))
    }
}
