//! Reading and writing files.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::formats::{self, Imported, ReadError, ReadOptions, SourceFile};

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
