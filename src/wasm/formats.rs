//! Reading and writing files.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::model::Model;
use crate::formats::{
    self, Imported, Output, Preview, ReadError, ReadOptions, SourceFile, Written, project,
};
use crate::model::Settings;

#[derive(Deserialize, Tsify)]
pub struct InputFile {
    name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint8Array")]
    bytes: Uint8Array,
}

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Reading {
    Read { imported: Box<Imported> },
    Refused { error: ReadError, message: String },
}

fn sources(files: Vec<Ts<InputFile>>) -> Result<Vec<SourceFile>, JsError> {
    let source = |file: Ts<InputFile>| {
        let InputFile { name, bytes } = file.to_rust()?;
        Ok(SourceFile { name, bytes: bytes.to_vec() })
    };
    files.into_iter().map(source).collect()
}

/// Reads one problem from the files that make it up.
#[wasm_bindgen(js_name = readFiles)]
pub fn read_files(
    files: Vec<Ts<InputFile>>,
    options: Ts<ReadOptions>,
) -> Result<Ts<Reading>, JsError> {
    let reading = match formats::read(&sources(files)?, &options.to_rust()?) {
        Ok(imported) => Reading::Read { imported: Box::new(imported) },
        Err(error) => Reading::Refused { message: error.to_string(), error },
    };
    Ok(reading.into_ts()?)
}

/// The columns or stations that the user may choose among. Throws if there is nothing to show.
#[wasm_bindgen(js_name = previewFiles)]
pub fn preview_files(
    files: Vec<Ts<InputFile>>,
    options: Ts<ReadOptions>,
) -> Result<Ts<Preview>, JsError> {
    Ok(formats::preview(&sources(files)?, &options.to_rust()?)?.into_ts()?)
}

/// The refusal of a file of this size, if it is over the limit, so that it need not be read.
#[wasm_bindgen(js_name = sizeRefusal)]
pub fn size_refusal(name: &str, bytes: f64) -> Option<String> {
    (bytes > crate::model::limits::MAX_FILE_BYTES as f64)
        .then(|| ReadError::too_large(name).to_string())
}

#[wasm_bindgen(js_name = projectVersion)]
pub fn project_version() -> u32 {
    project::VERSION
}

#[wasm_bindgen]
impl Model {
    /// Throws if the format needs a tour or a geography that is lacking.
    pub fn write(
        &self,
        output: Ts<Output>,
        tour: Option<Vec<usize>>,
        settings: Option<Ts<Settings>>,
    ) -> Result<Ts<Written>, JsError> {
        let settings = settings.map(|settings| settings.to_rust()).transpose()?;
        Ok(formats::write(output.to_rust()?, &self.instance, tour.as_deref(), settings.as_ref())?
            .into_ts()?)
    }
}
