//! A method's parameters: declared once, then validated, listed and edited generically.

use std::collections::BTreeMap;

use serde::Serialize;

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Parameter {
    pub name: &'static str,
    pub help: &'static str,
    pub default: &'static str,
    pub domain: Domain,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Domain {
    Count {
        min: u32,
        max: u32,
    },
    Number {
        min: f64,
        max: f64,
    },
    /// One of the options.
    Choice {
        options: &'static [&'static str],
    },
    /// One or more of the options, in any order, separated by commas.
    List {
        options: &'static [&'static str],
    },
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadSetting {
    #[error("there is no method \"{name}\"; the methods are {known}")]
    Method { name: String, known: String },
    #[error("this method has no parameter \"{name}\"; it has {known}")]
    Parameter { name: String, known: String },
    #[error("parameter {name} must be {expected}, not \"{found}\"")]
    Value { name: &'static str, expected: String, found: String },
}

/// A valid value for each of a method's parameters.
#[derive(Clone, Debug)]
pub struct Arguments(BTreeMap<&'static str, String>);

impl Parameter {
    pub const fn count(
        name: &'static str,
        default: &'static str,
        [min, max]: [u32; 2],
        help: &'static str,
    ) -> Self {
        Self { name, help, default, domain: Domain::Count { min, max } }
    }

    pub const fn number(
        name: &'static str,
        default: &'static str,
        [min, max]: [f64; 2],
        help: &'static str,
    ) -> Self {
        Self { name, help, default, domain: Domain::Number { min, max } }
    }
}

impl Domain {
    fn admits(self, text: &str) -> bool {
        match self {
            Self::Count { min, max } => text.parse().is_ok_and(|n: u32| (min..=max).contains(&n)),
            Self::Number { min, max } => text.parse().is_ok_and(|x: f64| (min..=max).contains(&x)),
            Self::Choice { options } => options.contains(&text),
            Self::List { options } => text.split(',').all(|word| options.contains(&word.trim())),
        }
    }

    pub fn describe(self) -> String {
        match self {
            Self::Count { min, max } => format!("a whole number from {min} to {max}"),
            Self::Number { min, max } => format!("a number from {min} to {max}"),
            Self::Choice { options } => format!("one of {}", options.join(", ")),
            Self::List { options } => format!("a comma-separated list of {}", options.join(", ")),
        }
    }
}

impl Arguments {
    pub fn new(
        parameters: &[Parameter],
        given: &BTreeMap<String, String>,
    ) -> Result<Self, BadSetting> {
        let names: Vec<_> = parameters.iter().map(|parameter| parameter.name).collect();
        if let Some(name) = given.keys().find(|name| !names.contains(&name.as_str())) {
            let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            return Err(BadSetting::Parameter { name: name.clone(), known });
        }
        let value = |&Parameter { name, default, domain, .. }: &Parameter| {
            let found = given.get(name).map_or(default, |text| text.trim()).to_owned();
            if domain.admits(&found) {
                Ok((name, found))
            } else {
                Err(BadSetting::Value { name, expected: domain.describe(), found })
            }
        };
        parameters.iter().map(value).collect::<Result<_, _>>().map(Self)
    }

    pub fn word(&self, parameter: &Parameter) -> &str {
        self.0.get(parameter.name).map_or(parameter.default, String::as_str)
    }

    pub fn words(&self, parameter: &Parameter) -> impl Iterator<Item = &str> {
        self.word(parameter).split(',').map(str::trim)
    }

    pub fn number(&self, parameter: &Parameter) -> f64 {
        self.word(parameter).parse().expect("the value was validated as a number")
    }

    pub fn count(&self, parameter: &Parameter) -> usize {
        self.number(parameter) as usize
    }
}
