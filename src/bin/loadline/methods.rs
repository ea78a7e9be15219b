//! `loadline methods`.

use anyhow::Result;
use clap::Args;
use loadline::methods::{self, Method};

use crate::output::say;

#[derive(Args)]
pub struct Methods {
    /// Show this method's parameters and pseudocode
    name: Option<String>,
    /// Print the catalogue as JSON
    #[arg(long)]
    json: bool,
}

impl Methods {
    pub fn run(&self) -> Result<()> {
        let chosen = self.name.as_deref().map(methods::named).transpose()?;
        match chosen {
            Some(method) if self.json => say(&serde_json::to_string(method)?),
            None if self.json => say(&serde_json::to_string(methods::catalogue())?),
            Some(method) => describe(method),
            None => {
                methods::catalogue().iter().try_for_each(|method| {
                    say(&format!("{:<17}{}", method.name, method.summary))
                })?;
                say(
                    "\nThe first is the default. `loadline methods NAME` shows a method's parameters.",
                )
            }
        }
    }
}

fn describe(method: &Method) -> Result<()> {
    say(&format!("{}: {}\n{}", method.name, method.summary, method.source))?;
    say("")?;
    method.pseudocode.iter().try_for_each(|line| say(&format!("    {line}")))?;
    method.parameters.iter().try_for_each(|parameter| {
        let (name, default, domain) =
            (parameter.name, parameter.default, parameter.domain.describe());
        say(&format!("\n--set {name}={default}\n    {}\n    It is {domain}.", parameter.help))
    })
}
