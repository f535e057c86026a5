//! The cells run since the kernel started.

use jupyter_protocol::HistoryRequest;
use serde_json::{Value, json};

/// History is not kept between runs, so there is one session.
const SESSION: i32 = 1;

struct Entry {
    input: String,
    output: Option<String>,
}

#[derive(Default)]
pub(super) struct History(Vec<Entry>);

impl History {
    /// The execution count of the latest cell.
    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn record(&mut self, input: &str) {
        self.0.push(Entry { input: input.into(), output: None });
    }

    pub(super) fn record_output(&mut self, output: Option<String>) {
        if let Some(entry) = self.0.last_mut() {
            entry.output = output;
        }
    }

    pub(super) fn answer(&self, request: &HistoryRequest) -> Vec<Value> {
        let mut lines: Vec<(i32, &Entry)> = (1..).zip(&self.0).collect();
        let (last, with_output) = match request {
            HistoryRequest::Tail { n, output, .. } => (*n, output),
            HistoryRequest::Range { session, start, stop, output, .. } => {
                let ours = matches!(session, None | Some(0 | SESSION));
                lines.retain(|(line, _)| ours && (start..stop).contains(&line));
                (i32::MAX, output)
            }
            HistoryRequest::Search { pattern, unique, n, output, .. } => {
                lines.retain(|&(line, entry)| {
                    let later = &self.0[line as usize..];
                    matches_glob(pattern, &entry.input)
                        && !(*unique && later.iter().any(|other| other.input == entry.input))
                });
                (*n, output)
            }
        };
        let skipped = lines.len().saturating_sub(usize::try_from(last).unwrap_or(0));
        let write = |(line, entry): &(i32, &Entry)| match with_output {
            true => json!([SESSION, line, [entry.input, entry.output]]),
            false => json!([SESSION, line, entry.input]),
        };
        lines[skipped..].iter().map(write).collect()
    }
}

/// Whether all of `text` fits `pattern`, where `*` is any text and `?` any character.
fn matches_glob(pattern: &str, text: &str) -> bool {
    let text: Vec<char> = text.chars().collect();
    // fits[i] says that the pattern so far fits the first i characters.
    let mut fits = vec![false; text.len() + 1];
    fits[0] = true;
    for symbol in pattern.chars() {
        if symbol == '*' {
            (1..fits.len()).for_each(|i| fits[i] |= fits[i - 1]);
        } else {
            for i in (1..fits.len()).rev() {
                fits[i] = fits[i - 1] && (symbol == '?' || symbol == text[i - 1]);
            }
            fits[0] = false;
        }
    }
    fits[text.len()]
}
