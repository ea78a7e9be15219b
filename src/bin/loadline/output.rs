//! Where results go: files, standard output, and remarks on standard error.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::Args;
use loadline::Settings;
use loadline::formats::{self, Output};
use loadline::model::{Cost, Instance};
use serde_json::Value;

use crate::input::one_of;

#[derive(Args)]
pub struct Destination {
    /// A file to write, or - for standard output. Its ending sets the format: .csv, .html,
    /// .geojson, .gpx, .tsp, .tour or .loadline
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The format to write, whatever the file's ending
    #[arg(long, value_parser = one_of(&Output::ALL, Output::name))]
    pub format: Option<Output>,
}

impl Destination {
    pub fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != Path::new("-"))
    }

    /// `csv` is what that ending means to this command.
    pub fn format(&self, csv: Output) -> Option<Output> {
        let ending = self
            .file()
            .and_then(Path::extension)
            .map(|ending| ending.to_string_lossy().to_lowercase());
        self.format.or(match ending.as_deref() {
            Some("csv") => Some(csv),
            Some("html" | "htm") => Some(Output::RouteHtml),
            Some("geojson") => Some(Output::Geojson),
            Some("gpx") => Some(Output::Gpx),
            Some("tsp" | "atsp" | "pdtsp") => Some(Output::Tsplib),
            Some("tour" | "sol") => Some(Output::Tour),
            Some("loadline" | "json") => Some(Output::Project),
            _ => None,
        })
    }

    /// Finds out now, not after a long search, whether the file can be written.
    pub fn probe(&self, inputs: &[PathBuf], format: Output) -> Result<()> {
        let Some(path) = self.file() else {
            return Ok(());
        };
        let real = path.canonicalize().ok();
        // A project holds all that it was read from, so saving over it loses nothing.
        let is_resave = format == Output::Project
            && path.extension().is_some_and(|ending| ending == "loadline");
        if !is_resave
            && real.is_some()
            && inputs.iter().any(|input| input.canonicalize().ok() == real)
        {
            bail!("{}: this is one of the inputs; write to another file", path.display());
        }
        if path.is_dir() {
            bail!("{}: this is a folder; name a file in it", path.display());
        }
        if !is_special(path) {
            scratch_beside(path).with_context(|| unwritable(path))?;
        }
        Ok(())
    }

    pub fn write(
        &self,
        format: Output,
        instance: &Instance,
        tour: Option<&[usize]>,
        settings: Option<&Settings>,
    ) -> Result<()> {
        let written = formats::write(format, instance, tour, settings)
            .with_context(|| format!("cannot write {}", format.name()))?;
        written.notices.iter().for_each(|notice| remark(&format!("note: {notice}")));
        match self.file() {
            Some(path) => replace(path, &written.text).with_context(|| unwritable(path)),
            None => say(written.text.trim_end_matches('\n')),
        }
    }
}

fn unwritable(path: &Path) -> String {
    format!("{}: cannot be written", path.display())
}

/// A device, a pipe or a symbolic link, which must be written to and not replaced.
fn is_special(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|about| !about.is_file())
}

fn scratch_beside(path: &Path) -> std::io::Result<tempfile::NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    tempfile::Builder::new().make_in(folder, |scratch| std::fs::File::create_new(scratch))
}

/// The old file stays whole until the new one is.
fn replace(path: &Path, text: &str) -> std::io::Result<()> {
    if is_special(path) {
        return std::fs::write(path, text);
    }
    let mut scratch = scratch_beside(path)?;
    scratch.write_all(text.as_bytes())?;
    if let Ok(old) = path.metadata() {
        scratch.as_file().set_permissions(old.permissions())?;
    }
    scratch.persist(path)?;
    Ok(())
}

/// Unlike `println!`, this does not panic when the pipe is closed.
pub fn say(text: &str) -> Result<()> {
    Ok(writeln!(std::io::stdout(), "{text}")?)
}

/// As [`say`], but a reader that has left must not cost the exit status its meaning.
pub fn say_verdict(text: &str) -> Result<()> {
    say(text).or_else(|error| if is_broken_pipe(&error) { Ok(()) } else { Err(error) })
}

pub fn is_broken_pipe(error: &anyhow::Error) -> bool {
    let io = error.downcast_ref::<std::io::Error>();
    io.is_some_and(|io| io.kind() == std::io::ErrorKind::BrokenPipe)
}

/// A line on standard error. Users' text in it cannot steer the terminal.
pub fn remark(text: &str) {
    // With standard error gone there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "{}", printable(text));
}

pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Whole costs have no decimal point.
pub fn json_cost(cost: Cost) -> Value {
    if cost.fract() == 0.0 { (cost as i64).into() } else { cost.into() }
}

/// Whole, or to about seven figures.
pub fn shown_cost(cost: Cost) -> String {
    let decimals =
        if cost.fract() == 0.0 { 0.0 } else { (6.0 - cost.abs().log10().floor()).clamp(1.0, 15.0) };
    format!("{cost:.*}", decimals as usize)
}

/// Lines of a label and a value, with the values aligned.
pub fn say_fields(fields: &[(&str, String)]) -> Result<()> {
    fields
        .iter()
        .try_for_each(|(label, value)| say_verdict(&format!("{label:<12}{}", printable(value))))
}

/// "4 bikes, 0 e-bikes".
pub fn shown_load(instance: &Instance, load: &[i64]) -> String {
    let parts = load
        .iter()
        .zip(&instance.problem().products)
        .map(|(units, name)| format!("{units} {name}"));
    parts.collect::<Vec<_>>().join(", ")
}
