//! `report saved`: the user's own named rules.

use super::{print, terminal};
use crate::error::harmless;
use crate::{Result, SavedRules, resolve};

const EXAMPLES: &str = "\
Examples:
  report saved add \"my example\" \"a -> aab, b -> ba\"
  report show \"my example\"
  report saved delete \"my example\"";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print each name with its rule (the default)
    List,
    /// Save a rule, replacing any of the same name
    Add { name: String, rule: String },
    /// Delete a saved rule
    Delete { name: String },
    /// Print the path of the file that holds them
    Path,
}

pub(super) fn run(arguments: Arguments) -> Result<()> {
    let saved = SavedRules::in_data_folder()?;
    match arguments.action.unwrap_or(Action::List) {
        Action::List => {
            let rules = saved.list()?;
            if rules.is_empty() {
                terminal::remark("No rules are saved. Save one with: report saved add NAME RULE");
            }
            rules
                .iter()
                .try_for_each(|(name, rule)| print(&format!("{} = {rule}\n", harmless(name))))
        }
        Action::Add { name, rule } => {
            let rule = resolve(&rule)?;
            let before = saved.save(&name, &rule)?.filter(|before| *before != rule);
            let before = before.map(|before| format!(", in place of {before}")).unwrap_or_default();
            print(&format!("Saved {name} = {rule}{before}\n"))
        }
        Action::Delete { name } => print(&format!("Deleted {name} = {}\n", saved.delete(&name)?)),
        Action::Path => print(&format!("{}\n", saved.path().display())),
    }
}
