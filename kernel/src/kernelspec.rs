//! Registering the kernel with Jupyter.

use std::error::Error;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use serde_json::{Value, json};

// The wheel installs these same files.
const SPECIFICATION: &str = include_str!("../spec/data/share/jupyter/kernels/subshift/kernel.json");
const LOGO: &str = include_str!("../spec/data/share/jupyter/kernels/subshift/logo-svg.svg");

/// Where Jupyter is to find the kernel.
#[derive(clap::Args)]
#[group(multiple = false)]
pub(crate) struct Location {
    /// For the current user (the default)
    #[arg(long)]
    user: bool,
    /// For the active Python environment
    #[arg(long)]
    sys_prefix: bool,
    /// Under DIR/share/jupyter
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,
}

impl Location {
    fn folder(&self) -> Result<PathBuf, Box<dyn Error>> {
        let prefix = if self.sys_prefix { Some(python_prefix()?) } else { self.prefix.clone() };
        let data = match (prefix, variable("JUPYTER_DATA_DIR")) {
            (Some(prefix), _) => prefix.join("share").join("jupyter"),
            (None, Some(data)) => data,
            (None, None) => jupyter_zmq_client::user_data_dir()?,
        };
        Ok(data.join("kernels").join("subshift"))
    }
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn python_prefix() -> Result<PathBuf, &'static str> {
    let ask = |python: &str| {
        let mut command = Command::new(python);
        command.args(["-X", "utf8", "-c", "import sys; print(sys.prefix)"]);
        let output = command.output().ok().filter(|output| output.status.success())?;
        Some(PathBuf::from(String::from_utf8(output.stdout).ok()?.trim_end()))
    };
    // An environment on Windows has no `python3`, so that name could find another Python.
    let names = if cfg!(windows) { ["python", "py"] } else { ["python3", "python"] };
    variable("VIRTUAL_ENV")
        .or_else(|| names.into_iter().find_map(ask))
        .ok_or("found no Python; activate its environment, or name its folder with --prefix")
}

/// Writes a kernelspec that starts this very binary, and returns what to tell the user.
pub(crate) fn install(location: &Location) -> Result<String, Box<dyn Error>> {
    let folder = location.folder()?;
    let binary = env::current_exe()?;
    let binary = binary.to_str().ok_or("the path of this program is not valid Unicode")?;
    let mut specification: Value = serde_json::from_str(SPECIFICATION)?;
    specification["argv"] = json!([binary, "run", "{connection_file}"]);
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(folder.join("kernel.json"), format!("{specification:#}\n")))
        .and_then(|()| fs::write(folder.join("logo-svg.svg"), LOGO))
        .map_err(|error| format!("cannot write to {}: {error}", folder.display()))?;
    Ok(format!("Installed the kernel \"subshift\" in {}\n", folder.display()))
}

/// Removes the kernelspec, and returns what to tell the user.
pub(crate) fn uninstall(location: &Location) -> Result<String, Box<dyn Error>> {
    let folder = location.folder()?;
    if !folder.join("kernel.json").exists() {
        return Err(format!("no kernel is installed in {}", folder.display()).into());
    }
    fs::remove_dir_all(&folder)
        .map_err(|error| format!("cannot remove {}: {error}", folder.display()))?;
    Ok(format!("Removed the kernel \"subshift\" from {}\n", folder.display()))
}
