//! Instances made from a seed.

use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::model::Model;
use crate::generate::{self, Published, Recipe};
use crate::model::Problem;

/// Rebuilds an instance of the papers, such as m3n100Q30A. Throws if there is none of that name.
#[wasm_bindgen(js_name = generateByName)]
pub fn generate_by_name(name: &str) -> Result<Ts<Problem>, JsError> {
    Ok(generate::by_name(name)?.into_ts()?)
}

#[wasm_bindgen(js_name = generateRandom)]
pub fn generate_random(recipe: Ts<Recipe>) -> Result<Ts<Problem>, JsError> {
    Ok(generate::random(&recipe.to_rust()?)?.into_ts()?)
}

#[wasm_bindgen]
impl Model {
    /// The papers' figure, if this is one of their instances with nothing edited.
    pub fn published(&self) -> Result<Option<Ts<Published>>, JsError> {
        let published = generate::published_for(self.instance.problem());
        Ok(published.map(|published| published.into_ts()).transpose()?)
    }
}
