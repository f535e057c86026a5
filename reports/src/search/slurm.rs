//! The two Slurm commands that a search needs: `sbatch` and `squeue`.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::{Error, Result};

fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.stdin(Stdio::null()).output().map_err(|error| match error.kind() {
        ErrorKind::NotFound => Error::new(format!("Slurm's {program} was not found")).with_hint(
            "run this on the cluster's login node; without Slurm, use `report search --shard`",
        ),
        _ => Error::io("cannot run", Path::new(&program), error),
    })?;
    if !output.status.success() {
        return Err(Error::new(format!(
            "{program} failed: {}",
            String::from_utf8_lossy(&output.stderr).trim()
        )));
    }
    Ok(String::from_utf8_lossy(&output.stdout).trim().into())
}

/// Increasing numbers as Slurm writes them: `1-3,7`.
pub(super) fn ranges(tasks: &[u64]) -> String {
    let range = |run: &[u64]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    tasks.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(",")
}

/// Submits `script` as an array with these tasks, to run in `folder`, and returns the job's number.
pub(super) fn submit(
    folder: &Path,
    script: &str,
    name: &str,
    tasks: &[u64],
    options: &[String],
) -> Result<String> {
    // Later options win, and the name and the tasks must be ours.
    let mut command = Command::new("sbatch");
    command.args(options).args(["--parsable", "--job-name", name, "--array", &ranges(tasks)]);
    let answer = output(command.arg("--chdir").arg(folder).arg(folder.join(script)))?;
    Ok(answer.lines().last().and_then(|line| line.split(';').next()).unwrap_or_default().into())
}

/// The state, such as `pending`, of each task that Slurm still has in hand under this job name.
/// Asking by name covers every submission, and works after Slurm has forgotten the job.
pub(super) fn queue(name: &str) -> Result<BTreeMap<u64, String>> {
    let mut command = Command::new("squeue");
    // Users set these to filter their own listings.
    for (variable, _) in std::env::vars_os() {
        if variable.to_string_lossy().starts_with("SQUEUE_") {
            command.env_remove(variable);
        }
    }
    let listing =
        output(command.args(["--noheader", "--all", "--array", "--format=%K %T", "--name", name]))?;
    let task = |line: &str| {
        let (task, state) = line.trim().split_once(' ')?;
        Some((task.parse().ok()?, state.to_lowercase()))
    };
    let unreadable = |line: &str| Error::new(format!("cannot understand squeue's line `{line}`"));
    listing.lines().map(|line| task(line).ok_or_else(|| unreadable(line))).collect()
}
